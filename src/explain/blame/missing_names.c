/* Written by test/blame/missing.py. */
#include "message.h"

/* clang-format off */
const MissingNames MISSING_NAMES[] = {
    {"",
     " __LOC__ __FILE__ __LINE__ __MODULE__ __POS__ __FUNCTION__ __LOC_OF__ __LINE_OF__"
     " __POS_OF__ output_value input_value LargeFile valid_float_lexem unsafe_really_input"
     " Atomic Bigarray Callback Ephemeron Gc Genlex Lexing Marshal Nativeint Obj Oo Parsing"
     " Weak Str Unix Thread Mutex Condition Graphics Num" " "},
    {"Arg",
     " parse_dynamic parse_argv_dynamic parse_and_expand_argv_dynamic parse_expand read_arg"
     " read_arg0 write_arg write_arg0" " "},
    {"Array",
     " Floatarray" " "},
    {"ArrayLabels",
     " Floatarray" " "},
    {"Digest",
     " subbytes channel output input" " "},
    {"Filename",
     " quote_command" " "},
    {"Float",
     " Array ArrayLabels" " "},
    {"Format",
     " pp_print_custom_break pp_print_if_newline print_if_newline check_geometry"
     " pp_set_geometry set_geometry pp_safe_set_geometry safe_set_geometry pp_update_geometry"
     " update_geometry pp_get_geometry get_geometry pp_set_max_boxes set_max_boxes"
     " pp_get_max_boxes get_max_boxes pp_over_max_boxes over_max_boxes pp_open_tbox open_tbox"
     " pp_close_tbox close_tbox pp_set_tab set_tab pp_print_tab print_tab pp_print_tbreak"
     " print_tbreak pp_set_ellipsis_text set_ellipsis_text pp_get_ellipsis_text"
     " get_ellipsis_text pp_open_stag open_stag pp_close_stag close_stag pp_set_tags set_tags"
     " pp_set_print_tags set_print_tags pp_set_mark_tags set_mark_tags pp_get_print_tags"
     " get_print_tags pp_get_mark_tags get_mark_tags pp_set_formatter_out_channel"
     " set_formatter_out_channel pp_set_formatter_output_functions"
     " set_formatter_output_functions pp_get_formatter_output_functions"
     " get_formatter_output_functions pp_set_formatter_out_functions"
     " set_formatter_out_functions pp_get_formatter_out_functions get_formatter_out_functions"
     " pp_set_formatter_stag_functions set_formatter_stag_functions"
     " pp_get_formatter_stag_functions get_formatter_stag_functions formatter_of_out_functions"
     " make_symbolic_output_buffer clear_symbolic_output_buffer get_symbolic_output_buffer"
     " flush_symbolic_output_buffer add_symbolic_output_item"
     " formatter_of_symbolic_output_buffer bprintf kprintf set_all_formatter_output_functions"
     " get_all_formatter_output_functions pp_set_all_formatter_output_functions"
     " pp_get_all_formatter_output_functions pp_open_tag open_tag pp_close_tag close_tag"
     " pp_set_formatter_tag_functions set_formatter_tag_functions"
     " pp_get_formatter_tag_functions get_formatter_tag_functions" " "},
    {"Int32",
     " format" " "},
    {"Int64",
     " of_nativeint to_nativeint format" " "},
    {"Pervasives",
     " __LOC__ __FILE__ __LINE__ __MODULE__ __POS__ __LOC_OF__ __LINE_OF__ __POS_OF__"
     " output_value input_value LargeFile valid_float_lexem" " "},
    {"Printexc",
     " raw_backtrace_entries get_raw_backtrace print_raw_backtrace raw_backtrace_to_string"
     " raise_with_backtrace get_callstack default_uncaught_exception_handler"
     " set_uncaught_exception_handler backtrace_slots backtrace_slots_of_raw_entry Slot"
     " raw_backtrace_length get_raw_backtrace_slot convert_raw_backtrace_slot"
     " get_raw_backtrace_next_slot exn_slot_id exn_slot_name" " "},
    {"Random",
     " nativeint" " "},
    {"Scanf",
     " bscanf_format sscanf_format format_from_string kfscanf" " "},
    {"Stream",
     " iapp icons ising lapp lcons lsing sempty slazy dump" " "},
    {"Sys",
     " command max_floatarray_length runtime_variant runtime_parameters signal set_signal"
     " sigabrt sigalrm sigfpe sighup sigill sigint sigkill sigpipe sigquit sigsegv sigterm"
     " sigusr1 sigusr2 sigchld sigcont sigstop sigtstp sigttin sigttou sigvtalrm sigprof sigbus"
     " sigpoll sigsys sigtrap sigurg sigxcpu sigxfsz catch_break enable_runtime_warnings"
     " runtime_warnings_enabled Immediate64" " "},
    {NULL, NULL},
};
/* clang-format on */
