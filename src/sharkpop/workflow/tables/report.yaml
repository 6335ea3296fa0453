published:
  needs: [published]
  tables:
    published/comparison:
      title: The papers' printed values against ours
      key: [id]
      columns:
        - id: string | | Paper, table and value
        - published: number | the paper's | The printed value
        - computed: number | the paper's | Ours, from the printed inputs
        - tolerance: number | the paper's | The difference allowed, from the printed precision
        - verdict: string | | reproduced; differs; inferred (an input was fitted to the result); assumed (an input the paper omits was assumed); or not_computable
        - agrees: boolean | | Whether the two are within the tolerance
        - fitted_inputs: boolean | | Whether a constant was fitted to one of the paper's own tables
        - citation: string | | The paper and place
        - note
    published/adjustments:
      title: Inputs that were adjusted or assumed to match a paper
      columns:
        - citation: string | | The paper
        - note
    published/needs_raw_data:
      title: Printed tables that need unpublished raw data
      columns:
        - citation: string | | The paper and place
        - content: string | | What it shows
        - output: string | | The table that the same analysis writes for a study's own data
verdict:
  needs: []
  tables:
    verdict:
      title: The verdict on each species
      key: [species]
      columns:
        - species
        - name: string | | Scientific name
        - trend: string | | declining, increasing or no clear trend, in the latest phase with an index
        - [phase, first_year, last_year, percent, z, z_limits, lambda, lambda_limits, p_decline]
        - outlook: string | | declining, growing or uncertain, by the interval of the fished λ; a direction needs an index that agrees, or a Z that was measured some other way
        - n_warnings: integer | | Warnings about this species
        - sentence: string | | The verdict in words
        - overall_trend: string | | declining, increasing or no clear trend, over the whole series
        - overall_first_year: integer | | First year with an index
        - overall_last_year: integer | | Last year with an index
        - overall_percent_change: number | % | Change over the whole series
        - overall_percent_change_lower: number | % | Lower 95% limit of the change over the whole series
        - overall_percent_change_upper: number | % | Upper 95% limit of the change over the whole series
        - absence: string | | no longer caught or no longer reported, where that is so
        - [r_max_and_limits, spr_and_limits, fishing]
        - risk_rank: integer | | 1 is most at risk; blank for a species with no trend, r_max or estimate of fishing
    evidence:
      title: Change over three generations by each line of evidence (no formal assessment)
      key: [species, evidence]
      columns:
        - species
        - evidence: string | | catch rate or demography
        - basis: string | | The years or scenario behind it
        - r: number | per year | The yearly log change
        - three_generations: number | years | Three times the generation length
        - percent_change: number | % | Change over three generations; blank unless a long enough series of indices stands behind it
        - percent_change_lower: number | % | Lower 95% limit of the change
        - percent_change_upper: number | % | Upper 95% limit of the change
        - threshold: string | | The highest of the Red List's 30, 50 and 80% declines that the estimate reaches
        - note
    warnings:
      title: Warnings
      columns:
        - species
        - table: string | | The table to look in
        - subject: string | | The rows that it concerns
        - message: string | | The warning
        - severity: string | | serious where it could change a verdict; minor where it is about single years, the papers' analyses or a file's layout
compare:
  needs: [compare_with]
  tables:
    compared:
      title: This study's results beside printed or true values
      columns:
        - source: string | | Where the given value comes from
        - table: string | | The table that has ours
        - row: string | | The row, by its columns' values
        - column: string | | The column
        - given: number | the column's | The printed or true value
        - ours: number | the column's | This study's
        - limits
        - agrees: boolean | | Whether the two are within the given tolerance or, with none, the given value is within our limits
        - note
assessment_figures:
  needs: [trend|fishing]
  tables:
    figures/assessment: {title: Figures of the assessment, key: [figure], columns: [figures]}
