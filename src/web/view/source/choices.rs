//! The answers to the reader's questions, and the menus that overrule what it settled.

use reader::read::{Account, Choice, Choices, Factor, Question, Span};
use reader::{Role, Unit};
use yew::prelude::*;

use super::field::TypedField;
use super::properties::Properties;
use crate::web::paste::Change;
use crate::web::view::parts;

/// More blocks than this are offered in a menu, not as buttons.
const MAX_BLOCK_BUTTONS: usize = 6;

/// A longer menu would stall the page. Later blocks are reached by their lines.
const MAX_BLOCKS_LISTED: usize = 1000;

const OTHER_UNIT: &str = "Or give the factor that turns the numbers into GPa, or 1/GPa.";

type Field<T> = fn(&mut Choices) -> &mut Option<T>;

/// A label, and the choices with which the text is then read.
type Offer = (String, Choices);

fn offers<T: Choice>(source: &Properties, field: Field<T>, options: &[T]) -> Vec<Offer> {
    let offer = |&option: &T| {
        let mut choices = source.paste.choices;
        *field(&mut choices) = Some(option);
        (option.name(), choices)
    };
    options.iter().map(offer).collect()
}

fn block_offers(source: &Properties, account: &Account) -> Vec<Offer> {
    let kept = Choices {
        lines: source.paste.choices.lines,
        ..source.lasting_choices()
    };
    let is_listed =
        |index: usize| index < MAX_BLOCKS_LISTED || Some(index) == account.choices.block;
    let listed = account
        .blocks
        .iter()
        .enumerate()
        .filter(|&(index, _)| is_listed(index));
    listed
        .map(|(index, label)| {
            (
                label.clone(),
                Choices {
                    block: Some(index),
                    ..kept
                },
            )
        })
        .collect()
}

fn buttons(source: &Properties, offers: Vec<Offer>) -> Html {
    parts::actions(
        offers
            .into_iter()
            .map(|(label, choices)| source.read_button(label, choices))
            .collect(),
    )
}

fn menu(source: &Properties, label: &'static str, offers: Vec<Offer>, chosen: usize) -> Html {
    let (names, choices): (Vec<_>, Vec<_>) = offers.into_iter().unzip();
    let choose = parts::handler(&source.change, move |index: usize| {
        choices.get(index).copied().map(Change::Choose)
    });
    parts::menu(label, names, chosen, choose)
}

fn columns_field(source: &Properties, account: &Account) -> Html {
    let chosen = source.paste.choices;
    let choose = source
        .change
        .reform(move |columns| Change::Choose(Choices { columns, ..chosen }));
    let span = chosen.columns.or(account.choices.columns);
    html! { <TypedField<Span> label="Columns" value={span} {choose} /> }
}

/// A factor is read together with the other `chosen`.
fn factor_field(source: &Properties, chosen: Choices) -> Html {
    let present = source.paste.choices;
    let choose = source.change.reform(move |factor: Option<Factor>| {
        let others = if factor.is_some() { chosen } else { present };
        Change::Choose(Choices { factor, ..others })
    });
    html! { <TypedField<Factor> label="Factor" value={chosen.factor} {choose} /> }
}

/// Any factor answers these, so they come with its field.
fn takes_a_factor(question: &Question) -> bool {
    matches!(question, Question::Unit | Question::Factor(_))
}

fn factor_offer(source: &Properties, factor: Factor) -> Offer {
    let choices = Choices {
        factor: Some(factor),
        ..source.paste.choices
    };
    (format!("× {factor}"), choices)
}

fn block_answers(source: &Properties, account: &Account) -> Html {
    let mut offers = block_offers(source, account);
    if offers.len() <= MAX_BLOCK_BUTTONS {
        return buttons(source, offers);
    }
    offers.insert(0, ("Choose…".into(), source.paste.choices));
    parts::actions(vec![menu(source, "Block to read", offers, 0)])
}

fn lines_hint(source: &Properties) -> Html {
    let hint = match source.paste.text.shown() {
        Some(_) => {
            "Select the lines that hold the constants in the text above, or type their numbers."
        }
        None => "Type the numbers of the lines that hold the constants in the field above.",
    };
    parts::paragraph("note", hint)
}

pub fn answers(source: &Properties, question: &Question, account: &Account) -> Html {
    let offers = match question {
        Question::Kind => offers(source, |c| &mut c.kind, &Choice::all()),
        Question::Unit => offers(source, |c| &mut c.unit, &Choice::all()),
        Question::Order => offers(source, |c| &mut c.order, &Choice::all()),
        Question::Notation => offers(source, |c| &mut c.notation, &Choice::all()),
        Question::Triangle => offers(source, |c| &mut c.triangle, &Choice::all()),
        Question::Symmetry(options) => offers(source, |c| &mut c.symmetry, options),
        Question::Comma(options) => offers(source, |c| &mut c.comma, options),
        Question::HillForm => offers(source, |c| &mut c.hill_form, &Choice::all()),
        Question::Symmetrise => vec![(
            "Average them".into(),
            Choices {
                symmetrise: true,
                ..source.paste.choices
            },
        )],
        Question::Factor(factors) => factors
            .iter()
            .map(|&factor| factor_offer(source, factor))
            .collect(),
        Question::SkipUnread => vec![(
            "Read without them".into(),
            Choices {
                skip_unread: true,
                ..source.paste.choices
            },
        )],
        Question::Block => return block_answers(source, account),
        Question::Lines => return lines_hint(source),
        Question::Columns => return parts::actions(vec![columns_field(source, account)]),
    };
    // A factor by itself would leave the unit open.
    let asks_for_unit = *question == Question::Unit;
    let mut with_factor = source.paste.choices;
    if asks_for_unit {
        with_factor.unit = Some(Some(Unit::GPA));
    }
    html! {
        <>
            { buttons(source, offers) }
            if asks_for_unit { { parts::paragraph("note", OTHER_UNIT) } }
            if takes_a_factor(question) {
                { parts::actions(vec![factor_field(source, with_factor)]) }
            }
        </>
    }
}

/// Nothing, for a choice that does not apply to this text.
fn choice_menu<T: Choice>(
    source: &Properties,
    account: &Account,
    label: &'static str,
    field: Field<T>,
) -> Option<Html> {
    // The user's own choice shows at once, before the text has been read with it.
    let (mut given, mut settled) = (source.paste.choices, account.choices);
    let chosen = field(&mut given).or(*field(&mut settled))?;

    let mut options = T::all();
    if !options.contains(&chosen) {
        options.push(chosen);
    }
    let index = options.iter().position(|&option| option == chosen)?;
    Some(menu(source, label, offers(source, field, &options), index))
}

fn block_menu(source: &Properties, account: &Account) -> Option<Html> {
    let chosen = source.paste.choices.block.or(account.choices.block)?;
    let offers = block_offers(source, account);
    let index = offers
        .iter()
        .position(|(_, choices)| choices.block == Some(chosen))?;
    (offers.len() > 1).then(|| menu(source, "Block", offers, index))
}

pub fn menus(source: &Properties, account: &Account) -> Html {
    let question = source.paste.question();
    let columns_apply = account.choices.columns.is_some() && question != Some(&Question::Columns);
    let factor_applies = !account.blocks.is_empty() && !question.is_some_and(takes_a_factor);
    let menus = [
        block_menu(source, account),
        choice_menu(source, account, "Kind", |c| &mut c.kind)
            .filter(|_| source.role == Role::Hooke),
        choice_menu(source, account, "Notation", |c| &mut c.notation),
        choice_menu(source, account, "Order", |c| &mut c.order),
        choice_menu(source, account, "Given in", |c| &mut c.unit),
        factor_applies.then(|| factor_field(source, source.paste.choices)),
        choice_menu(source, account, "Triangle", |c| &mut c.triangle),
        choice_menu(source, account, "Symmetry", |c| &mut c.symmetry),
        choice_menu(source, account, "Commas", |c| &mut c.comma),
        choice_menu(source, account, "Six numbers", |c| &mut c.hill_form),
        columns_apply.then(|| columns_field(source, account)),
    ];
    if menus.iter().all(Option::is_none) {
        return Html::default();
    }
    parts::actions(menus.into_iter().map(Option::unwrap_or_default).collect())
}
