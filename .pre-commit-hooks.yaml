- id: paramatch-review
  name: paramatch review
  description: Stops a commit that misses a copy of the code it changes, or that adds duplication.
  language: node
  entry: paramatch review --staged
  args: ['--fail-on=new,missed']
  # The copies lie in files that the commit does not touch.
  pass_filenames: false
  # A run that passes may still report a copy, or say that it had nothing to review.
  verbose: true
  stages: [pre-commit]
  minimum_pre_commit_version: 3.2.0
