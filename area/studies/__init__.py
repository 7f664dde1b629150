"""Many runs: problems × contenders × seeds, their statistics, and the paper's tables."""
