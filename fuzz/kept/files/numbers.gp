\\ field       13
\\ generator   2
\\ order       4
\\ parity      odd
\\ method      count
\\ Each entry is a, b and the number (a,b).
{numbers = [
  [0, 0, 0],
  [0, 1, 1],
  [0, 2, 2],
  [0, 3, 0],
  [1, 0, 1]
];}
