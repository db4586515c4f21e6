\ A stable set on a path, within a budget. version-1.trace proves that 7 is its optimum.
Maximize
 profit: 5 a + 4 b + 3 c + 2 d
Subject To
 ab: a + b <= 1
 bc: b + c <= 1
 cd: c + d <= 1
 budget: 3 a + 2 b + 2 c <= 4
Binary
 a b c d
End
