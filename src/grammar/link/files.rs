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
    "notes.grammar",
    "cure.grammar",
    "prohibitions.grammar",
    "fees.grammar",
    "schedule.grammar",
    "records.grammar",
    "document.grammar",
];

/// Any other rule is linked only as a part of these.
pub const ENTRIES: &str = "statement apart band_heading band_row banned_item banned_act act ban_lead catch_all lead_cue \
    limit_sign boilerplate bounds_a_holding caps_a_holding criterion derivative_name duty harmless_exception \
    other_figure outside_holdings cure_cue build_up deviation threshold_cue scope_cue scope_mark scope_opening \
    fee_cue fee_name fee_sentence formula share_class schedule_cue event deadline_cue term_cue retention_cue keep record \
    document_kind chapter before_name fund_mention name_cue party_line \
    limit_cue stray_limit_cue cure_word build_up_word threshold_word scope_word ban_lead_word fee_word lead_word \
    deadline_word term_word retention_word class_word";
