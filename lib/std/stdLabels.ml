(* Array, Bytes, List and String with labelled arguments. It is meant to be opened. *)

module Array = ArrayLabels
module Bytes = BytesLabels
module List = ListLabels
module String = StringLabels
