Twice(21);

static int Twice(int n) => 2 * n;
