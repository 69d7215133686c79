// Fits the mapping from the picture to the floor. A matrix is 9 numbers, row by row.

function times(a, b) {
  return a.map((_, i) => [0, 1, 2].reduce((sum, k) => sum + a[i - (i % 3) + k] * b[3 * k + (i % 3)], 0));
}

/** The image of a point, and then its scale, whose sign changes at the horizon. */
function mapped(h, [x, y]) {
  const [u, v, w] = [0, 3, 6].map((row) => h[row] * x + h[row + 1] * y + h[row + 2]);
  return [u / w, v / w, w];
}

function inverse([a, b, c, d, e, f, g, h, i]) {
  const adjugate = [e * i - f * h, c * h - b * i, b * f - c * e, f * g - d * i, a * i - c * g, c * d - a * f, d * h - e * g, b * g - a * h, a * e - b * d];
  const determinant = a * adjugate[0] + b * adjugate[3] + c * adjugate[6];
  return adjugate.map((value) => value / determinant);
}

/** Moves points to lie about the origin, a unit away, without which the fit is unstable. */
function centring(points) {
  const mean = (value) => points.reduce((sum, point) => sum + value(point), 0) / points.length;
  const [x, y] = [mean((point) => point[0]), mean((point) => point[1])];
  const scale = 1 / mean((point) => Math.hypot(point[0] - x, point[1] - y));
  return [scale, 0, -scale * x, 0, scale, -scale * y, 0, 0, 1];
}

/** The least squares solution of rows that end in their right side, or null if there is no one. */
function leastSquares(rows) {
  const n = rows[0].length - 1;
  const normal = Array.from({ length: n }, (_, i) => rows[0].map((_, j) => rows.reduce((sum, row) => sum + row[i] * row[j], 0)));
  for (let i = 0; i < n; i++) {
    const pivot = normal[i][i];
    if (!(pivot > 1e-9)) return null;
    normal[i] = normal[i].map((value) => value / pivot);
    for (let k = 0; k < n; k++) {
      if (k !== i) normal[k] = normal[k].map((value, j) => value - normal[k][i] * normal[i][j]);
    }
  }
  return normal.map((row) => row[n]);
}

/** Gives the matrix and each point's error in metres, or null if the points fix no floor. */
function fitFloor(pixels, metres) {
  const [from, to] = [centring(pixels), centring(metres)];
  const solution = leastSquares(pixels.flatMap((pixel, i) => {
    const [[x, y], [u, v]] = [mapped(from, pixel), mapped(to, metres[i])];
    return [[x, y, 1, 0, 0, 0, -u * x, -u * y, u], [0, 0, 0, x, y, 1, -v * x, -v * y, v]];
  }));
  if (!solution || !inverse([...solution, 1]).every((value) => Math.abs(value) < 1e3)) return null;
  const matrix = times(inverse(to), times([...solution, 1], from)).map((value) => Number(value.toPrecision(9)));
  const images = pixels.map((pixel) => mapped(matrix, pixel));
  if (images.some(([, , w]) => w <= 0)) return null;
  return { matrix, errors: images.map(([x, y], i) => Math.hypot(x - metres[i][0], y - metres[i][1])) };
}

/** The lines of a grid about the known points, in pixels, as far as they are before the camera. */
function floorGrid(matrix, metres) {
  const back = inverse(matrix);
  const [xs, ys] = [0, 1].map((axis) => metres.map((point) => point[axis]));
  const size = Math.max(Math.max(...xs) - Math.min(...xs), Math.max(...ys) - Math.min(...ys));
  const step = 10 ** Math.ceil(Math.log10(size / 20));
  const ticks = (values) => {
    const [first, last] = [Math.min(...values) - size / 2, Math.max(...values) + size / 2].map((v) => Math.round(v / step));
    return Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step);
  };
  const lines = [
    ...ticks(xs).map((x) => ticks(ys).map((y) => [x, y])),
    ...ticks(ys).map((y) => ticks(xs).map((x) => [x, y])),
  ];
  return { step, lines: lines.map((line) => line.map((point) => mapped(back, point)).filter(([, , w]) => w > 0)) };
}
