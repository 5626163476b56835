#include "base/communicator.h"
#include "command_line.h"
#include "console.h"
#include "solver/session.h"

int main(int argc, char** argv) {
  const ritz::base::MpiSession mpi;
  const ritz::solver::PetscSession petsc;
  const ritz::app::Console console(ritz::base::Communicator::world());
  int status = 0;
  const auto error =
      console.attempt([&] { status = ritz::app::dispatch({argv + 1, argv + argc}, console); });
  return error ? static_cast<int>(error->failure()) : status;
}
