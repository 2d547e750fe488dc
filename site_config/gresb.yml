# The day of an assessment year from which its ratings count, for a share index that uses them.
# Our default.
results_on: {month: 10, day: 1}

# From this year each asset is scored and the scores are averaged. Earlier years add up the assets of each property
# type and score the total, and take no account of a certificate's age.
# Source: 2024 guidance, the changes from 2023.
asset_level_from: 2024

# The points of each asset metric. For certifications it is the cap on both kinds together. The guidance fixes all
# but four, which are ours: any renewables, any water reuse, waste diversion and energy ratings. 0 drops a metric.
# Source: 2024 guidance, the section on each metric.
points:
  energy_coverage: 8.5
  energy_lfl_availability: 0.5
  energy_lfl: 2
  renewable_energy: 2
  any_renewables: 1
  ghg_coverage: 5
  ghg_lfl: 2
  water_coverage: 4
  water_lfl: 2
  water_reuse: 0.75
  any_water_reuse: 0.25
  waste_coverage: 2
  waste_diversion: 2
  certifications: 8.5
  energy_ratings: 2

# The points of each kind of certificate, before the cap.
# Source: 2024 guidance, building certification scoring.
certificate_points: {design: 7, operational: 8.5}

# The percentage of certified floor area that counts, by the scheme's validation status.
# Source: 2024 guidance, building certification scoring.
status_factors: {full: 100, partial_plus: 60, partial_minus: 30}

# The percentage that counts by a certificate's age, as pairs of years and percent joined by straight lines. The
# guidance gives one value, which these keep: 50% for an operational certificate of four years.
# Our default.
time_factors:
  design: [[3, 100], [20, 0]]
  operational: [[3, 100], [5, 0]]

# A value is ranked in its country, else its continent, else the world: the first with values from this many entities.
# Source: 2016 methodology, performance indicator tables.
pool_entities: 12

# Without a pool, a coverage earns one equal step for being above zero and another at each of these percentages.
# Source: 2016 methodology, performance indicator tables.
static_coverage: [25, 50, 75]

# Without a pool, a like-for-like reduction of this many percent earns full marks, and a smaller one its share of them.
# Our default.
static_reduction: 5

# Without a pool, a renewable or reused share that rose by this many percentage points earns full marks for improving.
# Our default.
static_improvement: 10

# An asset is like-for-like only if its data coverage moved by at most this many percentage points.
# Our default.
coverage_tolerance: 1

# Curves that take the place of ranking, by metric: pairs of a value and its percentage of the marks, joined by
# straight lines.
# Our default.
curves: {}

# Whether abnormal intensities and changes are screened out unless they have an accepted explanation.
# Source: 2016 methodology, quantitative data quality control.
outlier_screen: true

# An outlier lies more than `deviations` robust standard deviations from its property type's median, on a log scale,
# and also differs from that median by more than the factor given. It takes this many `values` to tell.
# Our default.
outlier_limits: {deviations: 5, intensity_factor: 4, change_factor: 2, values: 20}

# The percentage that counts when evidence or an open text is partly accepted.
# Our default.
partly_accepted: 50

# The indicators. Each option earns its percentage of the indicator's points, up to 100 in all: `ticks` when chosen,
# `others` when accepted, `texts` as far as accepted, `coverage` by the share of the portfolio covered, and `figures`
# against intervals or peers. Each of the `parts` needs an answer. The evidence decision multiplies the result.
# Our default.
questionnaire:
  LE1:
    title: ESG objectives
    aspect: leadership
    tag: G
    points: 2
    evidence: true
    ticks: {environmental: 30, social: 30, governance: 30, published: 30}
  LE2:
    title: Responsibility for ESG
    aspect: leadership
    tag: G
    points: 3
    ticks: {board_member: 40, dedicated_staff: 40, task_force: 30}
    others: {other: 20}
  LE3:
    title: ESG in pay and appraisal
    aspect: leadership
    tag: G
    points: 2
    evidence: true
    ticks: {executives: 50, asset_managers: 30, all_staff: 30}
  PO1:
    title: Environmental policy
    aspect: policies
    tag: E
    points: 1.5
    evidence: true
    ticks: {energy_and_emissions: 40, water_and_waste: 40, biodiversity: 30}
    others: {other: 20}
  PO2:
    title: Social policy
    aspect: policies
    tag: S
    points: 1.5
    evidence: true
    ticks: {labour_standards: 40, health_and_safety: 40, inclusion: 40}
  PO3:
    title: Governance policy
    aspect: policies
    tag: G
    points: 1.5
    evidence: true
    ticks: {bribery: 40, data_protection: 40, whistleblowing: 40}
  RP1:
    title: ESG disclosure
    aspect: reporting
    tag: G
    points: 3.75
    evidence: true
    ticks: {annual_report: 40, separate_report: 40, recognised_standard: 30, investor_updates: 20}
  RM1:
    title: Environmental management system
    aspect: risk_management
    tag: G
    points: 1.75
    evidence: true
    ticks: {in_place: 50, externally_certified: 50}
  RM2:
    title: Climate risk process
    aspect: risk_management
    tag: G
    points: 3
    ticks: {physical_risks: 30, transition_risks: 30}
    texts: {description: 40}
    parts: [[physical_risks, transition_risks], [description]]
  SE1:
    title: Staff training
    aspect: stakeholder_engagement
    tag: S
    points: 3
    coverage: {professional_training: 50, esg_training: 60}
  SE2:
    title: Staff satisfaction survey
    aspect: stakeholder_engagement
    tag: S
    points: 3.5
    evidence: true
    ticks: {independent: 30, action_plan: 30}
    figures:
      response_rate: {share: 50, intervals: [20, 40, 60, 80]}
  SE3:
    title: Standards for suppliers
    aspect: stakeholder_engagement
    tag: S
    points: 3.5
    ticks: {contract_terms: 40, audits: 40, grievance_channel: 30}
    others: {other: 20}
  RA1:
    title: Asset risk assessments
    aspect: risk_assessment
    tag: E
    points: 3
    evidence: true
    coverage: {flood_and_heat: 50, contamination: 30, regulation: 40}
  RA2:
    title: Technical building assessments
    aspect: risk_assessment
    tag: E
    points: 3
    coverage: {energy: 60, water: 30, waste: 30}
  RA3:
    title: Efficiency measures
    aspect: risk_assessment
    tag: E
    points: 3
    coverage: {portfolio_covered: 60}
    figures:
      number_of_measures: {share: 50, intervals: [1, 3, 5, 8], benchmark: both}
    parts: [[number_of_measures], [portfolio_covered]]
  TA1:
    title: Improvement targets
    aspect: targets
    tag: E
    points: 2
    ticks: {energy: 30, emissions: 30, water_or_waste: 20, net_zero: 40}
  TC1:
    title: Tenant engagement
    aspect: tenants_and_community
    tag: S
    points: 3
    coverage: {usage_feedback: 50, fit_out_guide: 40, esg_meetings: 40}
  TC2:
    title: Tenant satisfaction survey
    aspect: tenants_and_community
    tag: S
    points: 3
    evidence: true
    coverage: {tenants_surveyed: 60}
    figures:
      response_rate: {share: 60, intervals: [15, 30, 45, 60], benchmark: peers}
  TC3:
    title: Green leases
    aspect: tenants_and_community
    tag: E
    points: 2.5
    coverage: {data_sharing: 60, cost_sharing: 60}
  TC4:
    title: Community programme
    aspect: tenants_and_community
    tag: S
    points: 2.5
    ticks: {local_jobs: 30, public_space: 30, impact_measured: 30}
    texts: {description: 40}
  DR1:
    title: Outside review of energy and emissions data
    aspect: data_review
    tag: E
    points: 3
    evidence: true
    ticks: {checked: 40, assured: 100}
  DR2:
    title: Outside review of water and waste data
    aspect: data_review
    tag: E
    points: 2.5
    evidence: true
    ticks: {checked: 40, assured: 100}

# A Green Star needs more than this percentage in both dimensions.
# Source: 2016 methodology, dimensions.
green_star_above: 50

# An entity belongs to a sector that makes up at least this percentage of its value. Otherwise it is diversified.
# Source: 2016 methodology, peer group allocation.
sector_share: 75

# Pairs of sectors that form a group of their own when together they reach that percentage.
# Source: 2016 methodology, peer group allocation.
sector_pairs: [[retail, office], [residential, office], [industrial, office]]

# An entity belongs to each country, sub-region and region that holds at least this percentage of its value.
# Source: 2016 methodology, peer group allocation.
location_share: 60

# The sub-regions of peer groups. The methodology names them; the countries in each are our choice.
# Our default.
sub_regions:
  Nordics: [DK, FI, IS, NO, SE]
  Benelux: [BE, LU, NL]
  West Asia: [AE, AM, AZ, BH, CY, GE, IL, IQ, JO, KW, LB, OM, PS, QA, SA, SY, TR, YE]
  East Asia: [CN, HK, JP, KP, KR, MN, MO, TW]
  Southeast Asia: [BN, ID, KH, LA, MM, MY, PH, SG, TH, TL, VN]

# The regions of peer groups, as countries or continents. The methodology names them; what each holds is our choice.
# Our default.
regions:
  Asia: [Asia]
  Australia/NZ: [AU, NZ]
  Asia Pacific: [Asia, Oceania]
  Europe: [Europe]
  North America: [CA, MX, US]

# A peer group, and any average, needs this many entities besides the one that reads it.
# Source: 2016 methodology, peer group allocation.
smallest_group: 5

# However the averages shown and the public scores are subtracted, at least this many private entities remain mixed
# together. The reader may be one of them.
# Our default.
smallest_remainder: 3

# Years whose released statistics are counted afresh. Other years keep theirs, since the difference between two
# releases would show the score of a corrected or added entity.
# Not a rule.
recount_years: []

# The percentage of entities drawn for a desk review.
# Source: 2016 methodology, Validation Plus.
desk_review_share: 18

# The percentage of entities drawn for a site visit.
# Our default.
site_visit_share: 3

# The improvements that a scorecard tries: a further like-for-like `reduction` in percent, percentage points more of a
# renewable, reused or diverted `share`, and percentage points more of `floor_area` certified or rated.
# Not a rule.
steps: {reduction: 3, share: 10, floor_area: 20}
