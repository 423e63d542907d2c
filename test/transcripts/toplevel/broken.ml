let before = 1
let wrong = before + "2"
let after = 3
