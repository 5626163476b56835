#pragma once

#include "model/quadrature.h"

namespace ritz::model {

/// The degree of the rule that ritz picks for an integrand on a mesh's cells of one type. With k
/// the highest degree of its fields, and at least 1:
///
/// - a polynomial gets its own degree, up to max(4 k + 8, 24); beyond that there is a warning;
/// - any other term gets 2 more than its estimated degree, up to 2 k + 4, and a report 2 k + 6;
/// - cells that are not affine add the degree of their Jacobian, and a body of revolution adds r's.
///
/// Collective.
int automatic_degree(Setup& setup, const mesh::Mesh& mesh, int type,
                     const assembly::Expressions& integrand, Purpose purpose);

/// The degree of the rule that integrates `integrand` exactly over a domain's cells of one type.
/// If there is none, throws an error that says why the `IM_EXACT_` descriptor `rule` cannot serve.
/// Collective.
int exact_degree(Setup& setup, const Domain& domain, int type,
                 const assembly::Expressions& integrand, const Named<reference::Integration>& rule);

}  // namespace ritz::model
