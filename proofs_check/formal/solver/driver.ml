(* The unproved driver. It reads n and then n pairs "p w", and prints the 0-based optimal order. *)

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

let () =
  let start =
    match Sys.argv with
    | [| _ |] -> Z.zero
    | [| _; "--start"; text |] -> integer "the start" text
    | _ -> fail "usage: proved-solver [--start T], with n and then n lines \"p w\" as input"
  in
  let pairs = read_pairs 0 (integer "n" (word ())) [] in
  if word () <> "" then fail "the input goes on after its n jobs";
  match Extracted.proved_solve start pairs with
  | Some order -> print_endline (String.concat " " (List.map Z.to_string order))
  | None -> fail "every p must be above 0"
  | exception Stack_overflow -> fail "too many jobs for the stack; raise it with `ulimit -s`"
