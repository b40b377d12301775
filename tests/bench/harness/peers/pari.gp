\\ The operations in PARI/GP, and its two routes through a tower that is a field.
\\ The caller defines `generators` and `levels`, lowest first, and the variables x and y.

\\ Each operation maps a vector of polynomials to another, normalised as cgcd's answers are.
monic_gcd(f, g) = my(h = gcd(f, g)); h / pollead(h, x);

run_gcd(input) = [monic_gcd(input[1], input[2])];

run_inverse(input) = [1 / polcoef(input[1], 0, x)];

run_bezout(input) =
{
  my([s, t, h] = gcdext(input[1], input[2]), scale = 1 / pollead(h, x));
  [h * scale, s * scale, t * scale];
}

\\ Yun's algorithm, since PARI offers only the full factorisation, which does far more.
run_squarefree(input) =
{
  my(rest = input[1], slope = deriv(rest, x), common = monic_gcd(rest, slope), factors = List());
  while (1,
    rest \= common;
    if (poldegree(rest, x) == 0, return(Vec(factors)));
    slope = slope \ common - deriv(rest, x);
    common = if (slope == 0, rest / pollead(rest, x), monic_gcd(rest, slope));
    listput(~factors, common));
}

\\ These two take coefficients in Q(y), as the primitive route gives them.
field_of(f) = pollead(f, x).mod;

run_nffactor(input) = Vec(nffactor(field_of(input[1]), liftall(input[1]))[, 1]);

run_factornf(input) = Vec(factornf(liftall(input[1]), field_of(input[1]))[, 1]);

\\ Prints what run_script in timing.py reads. A job gives polynomials, or their coefficients.
measure(job, milliseconds) =
{
  my(start, answer, runs = 1);
  print("ready");
  start = getwalltime();
  answer = job();
  print(if (type(answer[1]) == "t_VEC", #answer[1] - 1, poldegree(answer[1], x)));
  while (getwalltime() - start < milliseconds, job(); runs++);
  print(getwalltime() - start, " ", runs);
}

\\ The generators as nested Mod objects.
residues() =
{
  my(below = []);
  for (k = 1, #levels,
    below = concat(below, Mod(generators[k], substvec(levels[k], generators[1..k-1], below))));
  below;
}

nested(operation, input) =
{
  my(roots = residues(), factors = [if (type(f) == "t_VEC", f, [f]) | f <- input]);
  my(reduced = [vecprod([substvec(g, generators, roots) | g <- f]) | f <- factors]);
  () -> operation(reduced);
}

\\ An element's column in the tower's basis of monomials.
coordinates(element) =
{
  my(parts = [element]);
  forstep (k = #levels, 1, -1,
    my(z = generators[k], d = poldegree(levels[k], z));
    parts = concat([if (variable(part) == z, Vecrev(part, d), Vec([part], d)) | part <- parts]));
  simplify(parts)~;
}

\\ Moves to Q(y), where y is the sum of the generators, runs the operation there, and moves back.
through_primitive(operation, columns, widths, element) =
{
  my(n = #columns[, 1], all = [coordinates(liftall(power)) | power <- powers(element, n)]);
  my(basis = Mat(all[1..n]), solved = matsolve(basis, concat(columns, all[n + 1])));
  my(minimal = y^n - Polrev(solved[, #solved], y), column = 0);
  my(input = [Polrev(vector(width, i, Mod(Polrev(solved[, column++], y), minimal)), x)
              | width <- widths]);
  [[basis * Colrev(lift(polcoef(f, i, x)), n) | i <- [0..poldegree(f, x)]] | f <- operation(input)];
}

\\ Reading the input's coordinates counts as parsing, and is not timed.
primitive(operation, input) =
{
  my(coefficients = [[polcoef(f, i, x) | i <- [0..poldegree(f, x)]] | f <- input]);
  my(element = vecsum(residues()));
  my(columns = Mat(apply(coordinates, concat(coefficients))), widths = apply(length, coefficients));
  () -> through_primitive(operation, columns, widths, element);
}
