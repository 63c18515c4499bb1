// clap's attributes. A few keys belong to the derive macro. Any other calls the builder method of that name,
// in the order written, so each attribute is a list of variants.
import { s } from "argotkit";

/** Any Rust expression: `short = 'n'`, `num_args(1..)`, `default_value_if("a", "b", "c")`. */
const expression = s.tokens();
/** The macro works out a value where there is none, such as `--dry-run` for `long`. */
const derived = expression.alone(true);
const marker = null;

const each = <Payload>(payload: Payload, names: string): Record<string, Payload> =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, payload]));

const ofTheMacro = {
  ...each(derived, "skip"),
  ...each(expression, "rename_all rename_all_env"),
  ...each(marker, "flatten subcommand external_subcommand verbatim_doc_comment"),
};

const ofAnArgument = {
  ...each(derived, "short long env long_help value_parser action"),
  ...each(derived, "default_value_t default_values_t default_value_os_t default_values_os_t"),
  ...each(marker, "value_enum from_global"),
  ...each(
    expression,
    `id index help help_heading display_order next_line_help add global last raw trailing_var_arg exclusive
     alias aliases short_alias short_aliases visible_alias visible_aliases visible_short_alias visible_short_aliases
     num_args number_of_values value_name value_names value_hint value_delimiter use_value_delimiter value_terminator
     ignore_case allow_hyphen_values allow_negative_numbers require_equals
     default_value default_values default_value_os default_values_os default_value_if default_values_if
     default_value_ifs default_values_ifs default_missing_value default_missing_values default_missing_value_os
     hide hide_possible_values hide_default_value hide_env hide_env_values hide_short_help hide_long_help
     group groups required requires requires_all requires_if requires_ifs required_if_eq required_if_eq_any
     required_if_eq_all required_unless_present required_unless_present_any required_unless_present_all
     conflicts_with conflicts_with_all overrides_with overrides_with_all`,
  ),
};

const ofACommand = {
  ...each(derived, "about long_about author version"),
  ...each(
    expression,
    `id name bin_name display_name long_version arg args group groups mut_arg mut_args mut_group mut_subcommand add
     alias aliases visible_alias visible_aliases short_flag long_flag short_flag_alias long_flag_alias
     visible_short_flag_alias visible_long_flag_alias hide display_order next_display_order next_help_heading
     before_help before_long_help after_help after_long_help override_usage override_help help_template flatten_help
     color styles term_width max_term_width next_line_help help_expected hide_possible_values
     disable_help_flag disable_help_subcommand disable_version_flag disable_colored_help propagate_version
     dont_collapse_args_in_usage dont_delimit_trailing_values no_binary_name multicall ignore_errors
     args_override_self infer_long_args infer_subcommands arg_required_else_help allow_hyphen_values
     allow_negative_numbers allow_missing_positional trailing_var_arg subcommand_required subcommand_negates_reqs
     subcommand_precedence_over_arg subcommand_value_name subcommand_help_heading args_conflicts_with_subcommands
     allow_external_subcommands external_subcommand_value_parser`,
  ),
};

const ofAGroup = each(
  expression,
  "id arg args multiple required requires requires_all conflicts_with conflicts_with_all",
);
const ofAValue = each(expression, "name help hide alias aliases");

const attribute = (name: string, keys: typeof ofTheMacro) =>
  s.struct({ calls: s.list(s.variants({ ...ofTheMacro, ...keys })).flatten() }).named(name);

export const CLAP_ATTRIBUTES = [
  attribute("arg", ofAnArgument),
  attribute("command", ofACommand),
  attribute("group", ofAGroup),
  attribute("value", ofAValue),
  // Before clap 4, one name served for all of them.
  attribute("clap", { ...ofAGroup, ...ofAValue, ...ofAnArgument, ...ofACommand }),
];
