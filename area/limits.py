"""Every size limit. docs/library.md lists them for users."""

MAX_POPULATION = 5_000
MAX_OBJECTIVES = 15
MAX_VARIABLES = 2_000
MAX_EVALUATIONS = 10_000_000
MAX_SEED = 2**32 - 1
# Generations of one run at which its settings change.
MAX_CHANGES = 1_000

# A recording thins its frames to stay within both.
RECORDING_BYTES = 64 * 2**20
RECORDING_FRAMES = 600
# The generations after the first that are all kept, unless they would take half of the memory.
RECORDING_OPENING = 40
# Beyond so many generations, a row of a run's history spans several.
HISTORY_ROWS = 20_000
# Population size × variables, beyond which even two frames are too large.
MAX_RECORDED_VALUES = 2_000_000
# A player in a notebook shows fewer generations to stay within it, before compression.
INLINE_RUN_BYTES = 7 * 2**19

MAX_STUDY_RUNS = 100_000
# The columns of a study, with its sweeps written out.
MAX_CONTENDERS = 1_000
# The Study page redraws its table as runs arrive, so it takes less than `area study`.
MAX_PAGE_RUNS = 10_000
MAX_PAGE_PROBLEMS = 100
MAX_PAGE_CONTENDERS = 40
# Long studies at once, over all browser tabs.
MAX_RUNNING_STUDIES = 3
MAX_STUDY_CACHE_BYTES = 2**30

# An algorithm of one's own: yields in a row without an evaluation, points asked for once the budget is spent, and
# the size of a whole-number setting, unless its default is near that or above.
MAX_IDLE_YIELDS = 1_000
MAX_UNPAID_POINTS = 10_000
MAX_WHOLE_ARGUMENT = 10_000_000
MAX_YIELDED_REFERENCES = 20_000
# Points of the true front that comes with a problem of one's own.
MAX_TRUE_FRONT = 100_000

MAX_FORMULA_LENGTH = 10_000
MAX_FORMULA_DEPTH = 60
MAX_CONSTRAINTS = 100
# Numbers, names and operations in all the formulas of a problem, with every sum written out.
MAX_FORMULA_TERMS = 200_000
# A run is refused if its first evaluations, so many of them, are all NaN or infinite.
MAX_UNDEFINED_START = 2_000
# Once unpacked.
MAX_SAVED_RUN_BYTES = 512 * 2**20

# The file of a study or a course.
MAX_TOML_BYTES = 2**20
# A course of one's own. The bytes are those of its HTML file, as estimated before any run.
MAX_COURSE_SLIDES = 100
MAX_COURSE_BYTES = 80_000_000
MAX_COURSE_EVALUATIONS = 200_000_000
# Characters of a slide's text, and of a title, a question or an answer.
MAX_COURSE_TEXT, MAX_COURSE_LINE = 2_000, 300
# Answers to a question, which the keys 1 to 9 choose, and stops of a slider.
MAX_COURSE_CHOICES = 9

# A file of fronts. A compressed one (.xlsx, .mat, .npz, Parquet, gzip, xz) is also measured unpacked.
MAX_FILE_BYTES = 50 * 2**20
MAX_UNPACKED_BYTES = 400 * 2**20
MAX_FILE_COLUMNS = 5_000
MAX_FILE_CELLS = 12_000_000
MAX_FILE_SETS = 10_000
# Borg writes about 14 for each snapshot.
MAX_FILE_COMMENTS = 100_000
# A log with a larger snapshot is scored, but not played.
MAX_PLAYED_POINTS = 10_000

# A folder or ZIP of results. Its size is that of the files that are read, once out of the ZIP.
MAX_FOLDER_FILES = 20_000
MAX_FOLDER_DEPTH = 12
MAX_FOLDER_BYTES = 2 * 2**30
MAX_FOLDER_CELLS = 100_000_000
MAX_PATH_LENGTH = 1_000

# Each visitor's share of a shared server. docs/serving.md lists them. Times are processor time.
SHARED_EVALUATIONS = 600_000
SHARED_POPULATION = 1_000
# Population size × variables.
SHARED_VALUES = 100_000
SHARED_RECORDING_BYTES = 16 * 2**20
# A run, a comparison, or anything else that a page waits for. Once it is no longer short, it takes turns.
SHARED_WORK_SECONDS = 60
SHARED_SHORT_SECONDS = 1
SHARED_STUDY_RUNS = 1_000
SHARED_STUDY_SECONDS = 300
SHARED_STORE_BYTES = 100 * 2**20
# Long studies at once, over all visitors.
SHARED_RUNNING_STUDIES = 8
SHARED_FILE_BYTES = 20 * 2**20
SHARED_UNPACKED_BYTES = 80 * 2**20
SHARED_FILE_CELLS = 1_000_000
SHARED_FOLDER_FILES = 2_000
