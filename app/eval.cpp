#include "commands.h"
#include "language/check.h"

namespace ritz::app {

int eval(const Arguments& arguments, const Console& console) {
  base::Journal journal = console.make_journal(true);
  language::Scope scope;
  if (arguments.deck) {
    scope = deck::read_constants({*arguments.deck, arguments.overrides}, console.ranks(), journal);
  } else if (!arguments.overrides.empty()) {
    throw base::input_error({}, "--set changes a deck, but none is named", "add --deck DECK");
  }
  const language::Formula formula(base::Text(arguments.subject, "<expression>"));
  language::Context context(scope);
  language::check_parts(context, formula, {});
  for (const std::string& line : context.printed_lines()) {
    console.tell(line + "\n");
  }
  constexpr int num_digits = 16;
  console.print(format_array(language::evaluate_any_constant(scope, formula), num_digits) + "\n");
  return done;
}

}  // namespace ritz::app
