#include "language/functions.h"
#include "language/matrix_functions.h"
#include "language/operators.h"
#include "language/tensor.h"

namespace ritz::language {
namespace {

/// 1 / |a|, but 0 at a = 0, with its derivatives.
Scalar inverse_norm(const Tensor& a) {
  const Scalar square = inner(a, a);
  return select(square, 1.0 / apply(Op::sqrt, square), graph_of(a).constant(0));
}

Tensor normalised(const Tensor& a) {
  return inverse_norm(a) * a;
}

Tensor regularised_direction(const Call& call) {
  const Tensor& a = call.tensor(0);
  const Scalar width = call.scalar(1);
  return (1.0 / apply(Op::sqrt, inner(a, a) + width * width)) * a;
}

/// A ball of radius 0 maps everything to 0, so its derivative is 0 even at the centre.
Tensor project_on_ball(const Tensor& a, Scalar radius) {
  Graph& graph = graph_of(a);
  const Scalar inside = select(radius, graph.constant(1), graph.constant(0));
  return select(apply(Op::less_equal, norm(a), radius), inside, radius * inverse_norm(a)) * a;
}

/// `invariant` over det(A)^(degree / 3).
Tensor isochoric(Scalar invariant, const Tensor& a, int degree) {
  const Scalar exponent = graph_of(a).constant(-degree / 3.0);
  return as_tensor(invariant * apply(Op::pow, determinant(a), exponent));
}

Tensor invariant_i2(const Call& call) {
  return as_tensor(second_invariant(call.square_matrix(0)));
}

Tensor invariant_j1(const Call& call) {
  const Tensor a = call.small_matrix(0);
  return isochoric(trace(a), a, 1);
}

Tensor invariant_j2(const Call& call) {
  const Tensor a = call.small_matrix(0);
  return isochoric(second_invariant(a), a, 2);
}

Tensor right_cauchy_green(const Call& call) {
  const Tensor f = call.matrix(0);
  return checked_contract(swap_indices(f), f, 1, call.location);
}

Tensor left_cauchy_green(const Call& call) {
  const Tensor f = call.matrix(0);
  return checked_contract(f, swap_indices(f), 1, call.location);
}

Tensor green_lagrange(const Call& call) {
  const Tensor c = right_cauchy_green(call);
  return 0.5 * (c - identity(graph_of(c), c.extents[0]));
}

/// I + Grad_u, of the argument `index`.
Tensor deformation_gradient(const Call& call, int index) {
  const Tensor gradient = call.small_matrix(index);
  return identity(graph_of(gradient), gradient.extents[0]) + gradient;
}

Tensor cauchy_stress(const Call& call) {
  const Tensor f = deformation_gradient(call, 1);
  const Tensor kirchhoff = contract(contract(f, call.shaped(0, f.extents)), swap_indices(f));
  return (1.0 / determinant(f)) * kirchhoff;
}

Tensor von_mises_projection(const Call& call) {
  const Tensor stress = call.square_matrix(0);
  const Tensor shear = deviator(stress);
  const int size = stress.extents[0];
  const Tensor pressure = (1.0 / size) * trace(stress) * identity(graph_of(stress), size);
  return pressure + project_on_ball(shear, call.scalar(1));
}

Tensor transformed_unit_vector(const Call& call) {
  const Tensor f = deformation_gradient(call, 0);
  const Tensor normal = call.shaped(1, {f.extents[0]});
  return normalised(contract(normal, inverse(f)));
}

/// The largest friction force under `pressure`.
Scalar friction_threshold(const Call& call, Scalar pressure) {
  const std::vector<Scalar> law = call.vector(4).entries;
  if (law.size() > 3) {
    call.refuse(4, "a scalar, or a vector of 2 or 3");
  }
  Scalar threshold = law[0] * pressure;
  if (law.size() == 3) {
    threshold += law[2];
  }
  if (law.size() >= 2) {
    threshold = apply(Op::min, threshold, law[1]);
  }
  return apply(Op::max, threshold, pressure.graph->constant(0));
}

Tensor coulomb_projection(const Call& call) {
  const Tensor force = call.vector(0);
  const Tensor normal = normalised(call.shaped(1, force.extents));
  const Tensor slip = call.shaped(2, force.extents);
  const Scalar gap = call.scalar(3);
  const Scalar augmentation = call.scalar(5);
  const Scalar zero = graph_of(force).constant(0);

  const Scalar normal_trial = inner(force, normal) + augmentation * gap;
  const Scalar pressure = select(apply(Op::less, normal_trial, zero), -normal_trial, zero);
  const Tensor trial = force - augmentation * slip;
  const Tensor tangential_trial = trial - inner(trial, normal) * normal;
  const Tensor friction = project_on_ball(tangential_trial, friction_threshold(call, pressure));
  return friction - pressure * normal;
}

}  // namespace

const std::vector<Function>& nonlinear_functions() {
  static const std::vector<Function> table = {
      {"Norm", "A", "The Euclidean or Frobenius norm. Its derivatives at 0 are 0.",
       [](const Call& call) { return as_tensor(norm(call.tensor(0))); }},
      {"Norm_sqr", "A", "The sum of the squares of the entries, or of their moduli.",
       [](const Call& call) { return as_tensor(inner(call.tensor(0), call.tensor(0))); }},
      {"Normalized", "A", "`A/Norm(A)`. At 0 it is 0, and so are its derivatives.",
       [](const Call& call) { return normalised(call.tensor(0)); }},
      {"Normalized_reg", "A, eps", "`A/sqrt(Norm_sqr(A) + sqr(eps))`.", regularised_direction},
      {"Ball_projection", "A, r", "`A` if its norm is at most `r`, else `r*Normalized(A)`.",
       [](const Call& call) { return project_on_ball(call.tensor(0), call.scalar(1)); }},
      {"Det", "A", "The determinant.",
       [](const Call& call) { return as_tensor(determinant(call.small_matrix(0))); }},
      {"Inv", "A", "The inverse.", [](const Call& call) { return inverse(call.small_matrix(0)); }},
      {"Expm", "A", "The matrix exponential. It is NaN if `Norm(Deviator(A))` is above 256.",
       [](const Call& call) { return exponential(call.small_matrix(0)); }},
      {"Logm", "A",
       "The principal matrix logarithm, for eigenvalues within a factor of 10,000 of their "
       "geometric mean and away from the negative axis. It is NaN where it does not converge.",
       [](const Call& call) { return logarithm(call.small_matrix(0)); }},
      {"Principal_values", "A", "The eigenvalues of `Sym(A)` as a vector, the largest first.",
       [](const Call& call) { return principal_values(call.small_matrix(0)); }},
      {"Matrix_i2", "A", "The second invariant, `(sqr(Trace(A)) - Trace(A*A))/2`.", invariant_i2},
      {"Matrix_j1", "A", "`Trace(A)/Det(A)^(1/3)`.", invariant_j1},
      {"Matrix_j2", "A", "`Matrix_i2(A)/Det(A)^(2/3)`.", invariant_j2},
      {"Matrix_I2", "A", "The same as `Matrix_i2`.", invariant_i2},
      {"Matrix_J1", "A", "The same as `Matrix_j1`.", invariant_j1},
      {"Matrix_J2", "A", "The same as `Matrix_j2`.", invariant_j2},
      {"Right_Cauchy_Green", "F", "`F'*F`.", right_cauchy_green},
      {"Left_Cauchy_Green", "F", "`F*F'`.", left_cauchy_green},
      {"Green_Lagrangian", "F", "`(F'*F - Id(n))/2`.", green_lagrange},
      {"Cauchy_stress_from_PK2", "S, Grad_u", "`F*S*F'/Det(F)`, with `F = Id(n) + Grad_u`.",
       cauchy_stress},
      {"Von_Mises_projection", "S, r", "`S` with its deviator projected on the ball of radius `r`.",
       von_mises_projection},
      {"Transformed_unit_vector", "Grad_u, n",
       "The normal `n` after the deformation: `Normalized(Inv(F)'*n)`.", transformed_unit_vector},
      {"Coulomb_friction_coupled_projection", "lambda, n, Vs, gap, f, r",
       "The contact force `T - p*m`, where `m = Normalized(n)`, `p = neg_part(lambda.m + r*gap)`, "
       "and `T` is the tangential part of `lambda - r*Vs` projected on the ball of radius `f*p`. "
       "If `f` is a vector of 2 or 3, the radius is `min(f(1)*p + f(3), f(2))`.",
       coulomb_projection},
  };
  return table;
}

}  // namespace ritz::language
