# By rule: what the study must have for it to run (`a|b` is either), and the tables it writes.
screen_logbooks:
  needs: [logbooks]
  tables:
    screening/logbooks:
      title: The sets that were kept
      columns:
        - origin
        - lines: string | | All lines of the set, where it may take several
        - [year, month, day, lat, lon, flag]
        - vessel: string | | The vessel
        - trip: string | | The trip
        - station: string | | The survey station
        - hooks
        - catch_*: integer | animals | Count of this species or group; blank is missing
        - covariate_*: any | the file's | This extra covariate
        - set: string | | The set's id
    screening/losses:
      title: Effort and catch on the rows that were kept and lost, filters and duplicates aside
      columns:
        - species
        - year: integer | | Blank for rows with no readable year
        - sets_kept: integer | sets | Sets kept
        - sets_lost: integer | sets | Sets rejected
        - hooks_kept: number | hooks | Effort kept
        - hooks_lost: number | hooks | Effort on rejected rows, where it can be read
        - catch_kept: integer | animals | Catch kept
        - catch_lost: number | animals | Catch on rejected rows, where it can be read
    screening/rejected_logbooks: {title: Rejected logbook rows, columns: [rejected]}
    screening/files_logbooks: {title: Logbook files read, columns: [files]}
    screening/warnings_logbooks: {title: Warnings about logbooks, columns: [warning]}
screen_indices:
  needs: [indices]
  tables:
    screening/indices:
      title: The published indices that were kept
      key: [species, index, year]
      columns:
        - [origin, species]
        - index: string | | The index's name; by default its file's
        - year
        - value: number | the index's | The index
        - se_log
    screening/rejected_indices: {title: Rejected index rows, columns: [rejected]}
    screening/files_indices: {title: Index files read, columns: [files]}
    screening/warnings_indices: {title: Warnings about indices, columns: [warning]}
screen_vertebrae:
  needs: [vertebrae]
  tables:
    screening/vertebrae:
      title: The vertebrae that were kept
      columns:
        - [origin, species, id, recorded_sex, length, year, month, day]
        - age: number | bands | The file's agreed age
        - age_given: boolean | | Whether the file has an age column
        - n_readings: integer | | Columns of readings in the file
        - readers: string | | Who made each reading
        - counts_read
        - mir: number | | The file's marginal increment ratio
        - edge: string | | The kind of edge
        - [mature, radii]
        - plus: boolean | | Whether the age was written with a +
        - lines: string | | All lines of the animal, in a file with a row per reading or band
    screening/rejected_vertebrae: {title: Rejected vertebra rows, columns: [rejected]}
    screening/files_vertebrae: {title: Vertebra files read, columns: [files]}
    screening/warnings_vertebrae: {title: Warnings about vertebrae, columns: [warning]}
screen_lengths:
  needs: [lengths]
  tables:
    screening/lengths:
      title: The lengths that were kept
      columns:
        - [origin, species, recorded_sex, length]
        - measured: string | | The measure that the length was taken or converted from
        - count: integer | animals | Animals that the row stands for
        - [sample, year, month, day, lat, lon, mature]
    screening/rejected_lengths: {title: Rejected length rows, columns: [rejected]}
    screening/files_lengths: {title: Length files read, columns: [files]}
    screening/warnings_lengths: {title: Warnings about lengths, columns: [warning]}
screen_life_history:
  needs: [life_history]
  tables:
    screening/life_history: {title: The life histories that were kept, key: [species], columns: [origin, life_history]}
    screening/rejected_life_history: {title: Rejected life histories, columns: [rejected]}
    screening/files_life_history: {title: Life-history files read, columns: [files]}
    screening/warnings_life_history: {title: Warnings about life histories, columns: [warning]}
screening_summary:
  needs: [logbooks|indices|vertebrae|lengths|life_history]
  tables:
    screening/summary:
      title: "Rows read, kept and rejected"
      key: [input]
      columns: [input, {files: integer | files | Files read}, rows_read, rows_kept, rows_rejected]
    screening/reasons:
      title: Rejected rows by reason
      key: [input, reason]
      columns: [input, {reason: string | | The kind of reason}, {rows: integer | rows | Rows rejected for it}]
    screening/warnings: {title: Warnings about the rows that were kept, columns: [input, warning]}
