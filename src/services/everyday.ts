/** The library's members that a first course uses. A `Vec` has over a hundred methods, so these are listed first. */
export const EVERYDAY_MEMBERS = new Set(
  `new from default with_capacity clone to_string len is_empty contains contains_key get get_mut first last push
  push_str push_back pop pop_front insert remove clear entry or_insert keys values sort reverse join iter iter_mut
  into_iter chars lines split split_whitespace trim parse replace starts_with to_lowercase to_uppercase as_str map
  filter enumerate zip rev take skip find any all count sum min max fold collect next unwrap unwrap_or expect is_some
  is_none is_ok is_err ok ok_or and_then as_ref abs pow sqrt round borrow borrow_mut lock send recv read_line MAX MIN`.split(
    /\s+/,
  ),
);
