"""Every stated limit. The site's table of limits is made from this file."""

#: States of an automaton
STATES = 100_000
#: Letters of an alphabet
LETTERS = 10_000
#: Colours of `bbs`, `bbs_c` or a nested configuration, and balls in a box of the first two
COLOURS = 100
#: Entries of a table, states times letters
TABLE_ENTRIES = 2_000_000
#: Characters of all the states that `Mealy.from_rule` reaches, when printed
RULE_CHARACTERS = 10_000_000
#: Table entries of an automaton whose code is computed
CODE_ENTRIES = 50_000
#: Decimal digits of each number in a typed or printed code
CODE_DIGITS = 4_000
#: Bytes of a file that holds an automaton
FILE_BYTES = 20_000_000
#: Bytes of a file that holds a word
WORD_FILE_BYTES = 200_000_000
#: Cells of a word that is returned
WORD_CELLS = 2_000_000_000
#: Cells of a word that is returned as a list or a tuple
LIST_CELLS = 100_000_000
#: Letters of a word that is given as a generator
ITERATED_CELLS = 10_000_000
#: Time steps that `evolve` takes one by one; a jump on a ring or by `positions_at` has no limit
STEPS = 1_000_000_000
#: Steps in which a ring must repeat for `evolve` to jump past that limit; fewer for a long ring
RETURN_STEPS = 1_000_000
#: Balls of a word of BBS-S(k) whose angles are computed, unless they are the paper's b and c
NUMBERED_BALLS = 1_000
#: Cells of a spacetime, rows times columns
SPACETIME_CELLS = 500_000_000
#: Cells of a spacetime that is drawn
DRAWN_CELLS = 100_000_000
#: States of a state diagram
DRAWN_STATES = 60
#: Transitions of a state diagram
DRAWN_EDGES = 400
#: Arrows of a state diagram; transitions between the same two states share one
DRAWN_ARROWS = 130
#: Table entries read in search of a canonical form; thousands of states or many ties reach it
CANONICAL_WORK = 10_000_000
#: Pairs of states visited by `commute`, or for local interaction with several vacuum letters
STATE_PAIRS = 1_000_000
#: States times letters in plain enumeration, which visits the factorial of that many automata
ENUMERATED_ENTRIES = 9
#: States of a census
CENSUS_STATES = 12
#: Balls of a word that is scattered or decomposed
SCATTERED_BALLS = 1_000
#: Step budget of a scattering or a decomposition
SCATTER_STEPS = 1_000_000
#: Length of the words in a survey over two letters
SURVEY_LENGTH = 28
#: Words in a survey over more letters
SURVEY_WORDS = 200_000
#: States in a survey or a proof of a whole class
SURVEY_STATES = 8
#: States of an automaton given to `prove`
PROOF_STATES = 64
#: States of the observer that `prove` looks for
OBSERVER_STATES = 10_000
#: Balls in a rigged configuration or under the inverse of mu
RIGGED_BALLS = 100_000_000
#: Frames of an animation
FRAMES = 1_000
#: Cells of a spacetime written as LaTeX
LATEX_CELLS = 100_000
#: Letters of a word in the explorer
EXPLORER_WORD = 500
#: Time steps in the explorer
EXPLORER_STEPS = 500
#: Cells of a spacetime in the explorer
EXPLORER_CELLS = 1_000_000
#: States of an automaton in the explorer
EXPLORER_STATES = 200
#: Letters of an automaton's alphabet in the explorer
EXPLORER_LETTERS = 10
#: Length of the words that `compare_on_words` tries
COMPARED_LENGTH = 16
