//! The built-in grammar files, and the rules of them that extraction asks for.

macro_rules! embedded {
    ($($name:literal),* $(,)?) => { &[$(($name, include_str!(concat!("../../../grammars/", $name)))),*] };
}

pub const FILES: &[(&str, &str)] = embedded![
    "common.grammar",
    "assets.grammar",
    "holdings.grammar",
    "bounds.grammar",
    "frames.grammar",
    "limits.grammar",
    "riders.grammar",
    "references.grammar",
    "definitions.grammar",
    "notes.grammar",
    "signs.grammar",
    "cure.grammar",
    "scope.grammar",
    "prohibitions.grammar",
    "fees.grammar",
    "schedule.grammar",
    "deadlines.grammar",
    "records.grammar",
    "document.grammar",
    "amendments.grammar",
];

/// Laid over the others for private funds and asset-management plans alone.
pub const PRIVATE_FILES: &[(&str, &str)] = embedded!["private.grammar", "private-terms.grammar"];

macro_rules! rules {
    ($($variant:ident = $name:literal,)*) => {
        /// A rule that extraction asks for. Any other is linked only as a part of these.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Rule { $($variant,)* }

        impl Rule {
            pub const ALL: &[Rule] = &[$(Rule::$variant),*];

            /// Its name in the grammar files.
            pub fn name(self) -> &'static str {
                match self { $(Rule::$variant => $name,)* }
            }
        }
    };
}

rules! {
    Statement = "statement",
    Apart = "apart",
    BandHeading = "band_heading",
    BandRow = "band_row",
    BannedItem = "banned_item",
    BannedAct = "banned_act",
    Act = "act",
    BanLead = "ban_lead",
    CatchAll = "catch_all",
    LeadCue = "lead_cue",
    LimitsAhead = "limits_ahead",
    PointsAhead = "points_ahead",
    LimitSign = "limit_sign",
    Boilerplate = "boilerplate",
    BoundsAHolding = "bounds_a_holding",
    CapsAHolding = "caps_a_holding",
    Criterion = "criterion",
    DerivativeName = "derivative_name",
    Duty = "duty",
    StatedDuty = "stated_duty",
    NoDuty = "no_duty",
    Obligation = "obligation",
    HarmlessException = "harmless_exception",
    OtherFigure = "other_figure",
    NamedDay = "named_day",
    OtherPeriod = "other_period",
    OutsideHoldings = "outside_holdings",
    EssentialWord = "essential_word",
    IdleWords = "idle_words",
    CureCue = "cure_cue",
    ExceptedPart = "excepted_part",
    ItemJoint = "item_joint",
    BuildUp = "build_up",
    Deviation = "deviation",
    ShadowPricing = "shadow_pricing",
    ThresholdCue = "threshold_cue",
    ScopeCue = "scope_cue",
    ScopeMark = "scope_mark",
    ScopeOpening = "scope_opening",
    UnknownInstrument = "unknown_instrument",
    FeeCue = "fee_cue",
    FeeName = "fee_name",
    FeeSentence = "fee_sentence",
    FeeCeiling = "fee_ceiling",
    Formula = "formula",
    ShareClass = "share_class",
    Hypothetical = "hypothetical",
    ScheduleCue = "schedule_cue",
    Event = "event",
    DeadlineCue = "deadline_cue",
    TermCue = "term_cue",
    RetentionCue = "retention_cue",
    Keep = "keep",
    Record = "record",
    DocumentKind = "document_kind",
    Chapter = "chapter",
    BeforeName = "before_name",
    FundNameEnd = "fund_name_end",
    NameField = "name_field",
    Proviso = "proviso",
    FundMention = "fund_mention",
    NameCue = "name_cue",
    PartyLine = "party_line",
    OverseasMark = "overseas_mark",
    SupplementTitle = "supplement_title",
    AmendDocument = "amend_document",
    AmendNameEnd = "amend_name_end",
    AmendSerial = "amend_serial",
    AmendInstead = "amend_instead",
    AmendReplace = "amend_replace",
    AmendAtEnd = "amend_at_end",
    AmendGround = "amend_ground",
    AmendCeasing = "amend_ceasing",
    AmendKept = "amend_kept",
    AmendUntouched = "amend_untouched",
    AmendFormula = "amend_formula",
    AmendPunctuation = "amend_punctuation",
    AmendLeadIn = "amend_lead_in",
    AmendChange = "amend_change",
    AmendDelete = "amend_delete",
    AmendAdd = "amend_add",
    AmendOld = "amend_old",
    AmendFrom = "amend_from",
    AmendAfter = "amend_after",
    AmendBefore = "amend_before",
    AmendEverywhere = "amend_everywhere",
    AmendCap = "amend_cap",
    AmendFloor = "amend_floor",
    AmendCondition = "amend_condition",
    AmendRange = "amend_range",
    AmendRenumbering = "amend_renumbering",
    AmendFiller = "amend_filler",
    AmendDate = "amend_date",
    AmendItself = "amend_itself",
    AmendOnSigning = "amend_on_signing",
    AmendSigned = "amend_signed",
    AmendFormality = "amend_formality",
    AmendClosing = "amend_closing",
    AmendRecital = "amend_recital",
    AmendDuty = "amend_duty",
    AmendOldColumn = "amend_old_column",
    AmendNewColumn = "amend_new_column",
    AmendPlaceColumn = "amend_place_column",
    AmendEmptyCell = "amend_empty_cell",
    DocumentsClash = "documents_clash",
    DocumentPrevails = "document_prevails",
    LeftToContract = "left_to_contract",
    Definition = "definition",
    CalculationCue = "calculation_cue",
    StrayLimitCue = "stray_limit_cue",
    CureWord = "cure_word",
    BuildUpWord = "build_up_word",
    ThresholdWord = "threshold_word",
    ScopeWord = "scope_word",
    BanLeadWord = "ban_lead_word",
    FeeWord = "fee_word",
    LeadWord = "lead_word",
    DeadlineWord = "deadline_word",
    TermWord = "term_word",
    RetentionWord = "retention_word",
    ClassWord = "class_word",
    DefinitionWord = "definition_word",
    PrivateProduct = "private_product",
    CategoryCue = "category_cue",
    SetApart = "set_apart",
    Unsupervised = "unsupervised",
    LineName = "line_name",
    LineCue = "line_cue",
    PerformanceFee = "performance_fee",
    PerformanceCue = "performance_cue",
    FeeCell = "fee_cell",
    NoCutoff = "no_cutoff",
    DutiesOf = "duties_of",
}

impl Rule {
    /// These only mark what a sentence may be about, by their [trigger words](super::triggers).
    pub const TOPICS: [Rule; 14] = [
        Rule::StatedDuty,
        Rule::StrayLimitCue,
        Rule::CureWord,
        Rule::BuildUpWord,
        Rule::ThresholdWord,
        Rule::ScopeWord,
        Rule::BanLeadWord,
        Rule::FeeWord,
        Rule::LeadWord,
        Rule::DeadlineWord,
        Rule::TermWord,
        Rule::RetentionWord,
        Rule::ClassWord,
        Rule::DefinitionWord,
    ];

    pub fn names() -> impl Iterator<Item = &'static str> {
        Rule::ALL.iter().map(|rule| rule.name())
    }
}
