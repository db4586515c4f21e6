NAME          delta4_k1
ROWS
 N  obj
 G  r0
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    x0        r0        1
    x1        r0        1
    MARKER    'MARKER'                 'INTEND'
RHS
BOUNDS
 LO BOUND     x0        -1
 PL BOUND     x0
 PL BOUND     x1
ENDATA
