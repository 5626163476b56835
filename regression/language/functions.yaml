# The scalar functions: their values in the report, their derivatives in the matrix norm.
mesh:
  box: {cells: [2, 1, 1], shape: tetrahedron}
  transform: "[0.5*X(1) + 0.1*X(2)*X(3); 0.5*X(2); 0.4*X(3) + 0.1*X(1)]"
fields:
  u: {degree: 2, components: 3, initial: "[X(1)*X(2); X(3)/4 - sqr(X(1))/2; X(2)*X(3) + 0.1]"}
  p: {degree: 2, initial: 0.3 + X(1)*X(3) - sqr(X(2))/3}
define:
  F: Id(3) + Grad_u
  W: "[1, 2, 3; -4, 5, 6; 7, -8, 10]"
  w: "[1; -2; 4]"
integration: 8
terms:
  - "1*(sqr(p))*Test_p"
  - "2*(sqrt(p))*Test_p"
  - "3*(exp(p))*Test_p"
  - "4*(log(p))*Test_p"
  - "5*(log10(p))*Test_p"
  - "6*(sin(p))*Test_p"
  - "7*(cos(p))*Test_p"
  - "8*(tan(p))*Test_p"
  - "9*(asin(p))*Test_p"
  - "10*(acos(p))*Test_p"
  - "11*(atan(p))*Test_p"
  - "12*(sinh(p))*Test_p"
  - "13*(cosh(p))*Test_p"
  - "14*(tanh(p))*Test_p"
  - "15*(asinh(p))*Test_p"
  - "16*(atanh(p))*Test_p"
  - "17*(erf(p))*Test_p"
  - "18*(erfc(p))*Test_p"
  - "19*(sinc(p))*Test_p"
  - "22*(abs(p))*Test_p"
  - "23*(pos_part(p))*Test_p"
  - "24*(half_sqr_pos_part(p))*Test_p"
  - "25*(acosh(1 + p))*Test_p"
  - "26*(pow(p, 1 + u(3)))*Test_p"
  - "27*(atan2(p, -u(3)))*Test_p"
  - "28*(max(p, u(3) - 1))*Test_p"
  - "29*(min(p, u(3) - 1))*Test_p"
  - "30*(neg_part(-p))*Test_p"
  - "31*(half_sqr_neg_part(-p))*Test_p"
  - "33*(max(u, [2; -2; 2]).w + exp(Grad_u):W)*Test_p"
analysis: {type: assemble}
report:
  f_sqr: {integral: "sqr(p)"}
  f_sqrt: {integral: "sqrt(p)"}
  f_exp: {integral: "exp(p)"}
  f_log: {integral: "log(p)"}
  f_log10: {integral: "log10(p)"}
  f_sin: {integral: "sin(p)"}
  f_cos: {integral: "cos(p)"}
  f_tan: {integral: "tan(p)"}
  f_asin: {integral: "asin(p)"}
  f_acos: {integral: "acos(p)"}
  f_atan: {integral: "atan(p)"}
  f_sinh: {integral: "sinh(p)"}
  f_cosh: {integral: "cosh(p)"}
  f_tanh: {integral: "tanh(p)"}
  f_asinh: {integral: "asinh(p)"}
  f_atanh: {integral: "atanh(p)"}
  f_erf: {integral: "erf(p)"}
  f_erfc: {integral: "erfc(p)"}
  f_sinc: {integral: "sinc(p)"}
  f_heaviside: {integral: "Heaviside(p)"}
  f_sign: {integral: "sign(p)"}
  f_abs: {integral: "abs(p)"}
  f_pos_part: {integral: "pos_part(p)"}
  f_half_sqr_pos_part: {integral: "half_sqr_pos_part(p)"}
  f_acosh: {integral: "acosh(1 + p)"}
  f_pow: {integral: "pow(p, 1 + u(3))"}
  f_atan2: {integral: "atan2(p, -u(3))"}
  f_max: {integral: "max(p, u(3) - 1)"}
  f_min: {integral: "min(p, u(3) - 1)"}
  f_neg_part: {integral: "neg_part(-p)"}
  f_half_sqr_neg_part: {integral: "half_sqr_neg_part(-p)"}
  f_reg_pos_part: {integral: "reg_pos_part(p, 1) + reg_pos_part(p, 0.01)"}
  entrywise: {integral: "max(u, [2; -2; 2]).w + exp(Grad_u):W"}
# Source of the answers: GetFEM 5.4.2 on the same mesh.
expect:
  matrix_norm: {value: 61.281292052378134, atol: 1e-05}
  residual_norm: {value: 33.5530472001922, atol: 7e-06}
  f_sqr: {value: 0.012315929629629614, atol: 2e-09}
  f_sqrt: {value: 0.05742887842470267, atol: 1e-08}
  f_exp: {value: 0.13860142934523723, atol: 3e-08}
  f_log: {value: -0.10398288484852232, atol: 2e-08}
  f_log10: {value: -0.0451591931020945, atol: 9e-09}
  f_sin: {value: 0.03333697264618399, atol: 7e-09}
  f_cos: {value: 0.09141547487811463, atol: 2e-08}
  f_tan: {value: 0.035730547746874404, atol: 7e-09}
  f_asin: {value: 0.03492246635088689, atol: 7e-09}
  f_acos: {value: 0.11823017551161569, atol: 2e-08}
  f_atan: {value: 0.032690850077218676, atol: 7e-09}
  f_sinh: {value: 0.03486922226334065, atol: 7e-09}
  f_cosh: {value: 0.10373220708189683, atol: 2e-08}
  f_tanh: {value: 0.03265292434014337, atol: 7e-09}
  f_asinh: {value: 0.03337917845310839, atol: 7e-09}
  f_atanh: {value: 0.03579092574647439, atol: 7e-09}
  f_erf: {value: 0.036822091928676366, atol: 7e-09}
  f_erfc: {value: 0.06067790807132362, atol: 1e-08}
  f_sinc: {value: 0.09546205581530956, atol: 2e-08}
  f_heaviside: {value: 0.09749999999999984, atol: 2e-08}
  f_sign: {value: 0.09749999999999984, atol: 2e-08}
  f_abs: {value: 0.03409722222222224, atol: 7e-09}
  f_pos_part: {value: 0.03409722222222224, atol: 7e-09}
  f_half_sqr_pos_part: {value: 0.006157964814814807, atol: 1e-09}
  f_acosh: {value: 0.07899035300740162, atol: 2e-08}
  f_pow: {value: 0.028865230024898405, atol: 6e-09}
  f_atan2: {value: 0.19560289209247925, atol: 4e-08}
  f_max: {value: 0.03409722222222224, atol: 7e-09}
  f_min: {value: -0.08166666666666673, atol: 2e-08}
  f_neg_part: {value: 0.03409722222222224, atol: 7e-09}
  f_half_sqr_neg_part: {value: 0.006157964814814807, atol: 1e-09}
  f_reg_pos_part: {value: 0.03976768703703702, atol: 8e-09}
  entrywise: {value: 3.5291959783573534, atol: 7e-07}
