format: jb-book
root: book/00_start
parts:
  - caption: "Part I: The Sun"
    chapters:
      - file: book/01_days_and_clocks
      - file: book/02_where_the_sun_is
      - file: book/03_surfaces_and_shadows
  - caption: Exercises
    chapters:
      - glob: exercises/*
  - caption: Worked solutions
    chapters:
      - glob: solutions/*
