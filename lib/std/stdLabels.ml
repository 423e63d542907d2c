(* After open StdLabels, these four modules have labelled arguments. *)

module Array = ArrayLabels
module Bytes = BytesLabels
module List = ListLabels
module String = StringLabels
