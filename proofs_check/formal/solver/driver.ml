(* The unproved driver. It reads n and then n pairs "p w", and prints the 0-based optimal order.
   With --bound, it prints a fraction that the optimum does not exceed. *)

let fail message =
  prerr_endline ("proved-solver: " ^ message);
  exit 2

let integer place text =
  if text <> "" && String.for_all (fun c -> '0' <= c && c <= '9') text then Z.of_string text
  else if text = "" then fail (place ^ " is missing")
  else fail (Printf.sprintf "%s must be a whole number from 0 up, not %S" place text)

let word () = Scanf.scanf " %s" Fun.id

let rec read_pairs job count pairs =
  if Z.equal (Z.of_int job) count then List.rev pairs
  else
    let p = integer (Printf.sprintf "p of job %d" job) (word ()) in
    let w = integer (Printf.sprintf "w of job %d" job) (word ()) in
    read_pairs (job + 1) count ((p, w) :: pairs)

(* Lines of whole numbers. The proof holds whatever they are. *)
let rec read_hints file lines =
  let add word numbers = if word = "" then numbers else integer "a hint" word :: numbers in
  match input_line file with
  | line -> read_hints file (List.fold_right add (String.split_on_char ' ' line) [] :: lines)
  | exception End_of_file -> List.rev lines

let usage =
  "usage: proved-solver [--start T] [--hints FILE] [--bound]; the input is n, then n lines \"p w\""

let rec read_options (start, hints, wants_bound) = function
  | [] -> (start, hints, wants_bound)
  | "--start" :: text :: rest ->
      let start = integer "the start" (if text = "-" then word () else text) in
      read_options (start, hints, wants_bound) rest
  | "--hints" :: path :: rest ->
      let hints = try read_hints (open_in path) [] with Sys_error why -> fail why in
      read_options (start, hints, wants_bound) rest
  | "--bound" :: rest -> read_options (start, hints, true) rest
  | _ -> fail usage

let order_text order = String.concat " " (List.map Z.to_string order)
let bound_text (top, bottom) = Z.to_string top ^ "/" ^ Z.to_string bottom

let () =
  let arguments = List.tl (Array.to_list Sys.argv) in
  let start, hints, wants_bound = read_options (Z.zero, [], false) arguments in
  let pairs = read_pairs 0 (integer "n" (word ())) [] in
  if word () <> "" then fail "the input goes on after its n jobs";
  match
    if wants_bound then Option.map bound_text (Extracted.bound_function start pairs hints)
    else Option.map order_text (Extracted.solver_function start pairs hints)
  with
  | Some text -> print_endline text
  | None -> fail "every p must be above 0"
  | exception Stack_overflow ->
      fail "too many jobs for the stack; raise `ulimit -s`, or in OCaml 5 set OCAMLRUNPARAM=l=1G"
