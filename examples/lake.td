c Keep site 1 in every bag, and walk round the lake.
s td 3 3 5
b 1 1 2 3
b 2 1 3 4
b 3 1 4 5
1 2
2 3
