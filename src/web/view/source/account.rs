//! The reader's account of a text: the lines that it read, and each fact about them with its
//! origin.

use reader::Role;
use reader::read::{Account, Fact, Origin};
use yew::prelude::*;

use crate::web::view::parts;

/// What the user must not miss: the notices, and all that was assumed.
pub fn cautions(account: &Account) -> Html {
    let warning = |notice: &String| parts::paragraph("warning", notice.clone());
    let assumed: Vec<String> = account
        .facts
        .iter()
        .filter(|fact| matches!(fact.origin, Origin::Assumed))
        .map(|fact| format!("{} {}", fact.topic.to_string().to_lowercase(), fact.value))
        .collect();
    let assumed = (!assumed.is_empty()).then(|| format!("Assumed: {}.", assumed.join("; ")));
    html! {
        <>
            { parts::optional_paragraph("warning assumptions", assumed) }
            { for account.notices.iter().map(warning) }
        </>
    }
}

pub fn excerpt(account: &Account, role: Role) -> Html {
    if account.excerpt.is_empty() {
        return Html::default();
    }
    let line = |(number, text): &(usize, String)| {
        html! { <tr><th scope="row">{ number }</th><td>{ text }</td></tr> }
    };
    let table = html! { <table><tbody>{ for account.excerpt.iter().map(line) }</tbody></table> };
    let label = format!("Lines read for the {} tensor", role.name());
    html! { <div class="excerpt">{ parts::scroller(label, table) }</div> }
}

pub fn facts(account: &Account) -> Html {
    let (assumed, known): (Vec<_>, Vec<_>) = account
        .facts
        .iter()
        .partition(|fact| matches!(fact.origin, Origin::Assumed));
    html! {
        <>
            { fact_table("known", "Known", &known) }
            { fact_table("assumed", "Assumed: the text does not say", &assumed) }
        </>
    }
}

fn fact_table(class: &'static str, caption: &'static str, facts: &[&Fact]) -> Html {
    if facts.is_empty() {
        return Html::default();
    }
    let row = |fact: &&Fact| {
        html! {
            <tr>
                <th scope="row">{ fact.topic.to_string() }</th>
                <td>{ &fact.value }</td>
                <td class="origin">{ fact.origin.to_string() }</td>
            </tr>
        }
    };
    html! {
        <div class={classes!("facts", class)}>
            <table>
                <caption>{ caption }</caption>
                <tbody>{ for facts.iter().map(row) }</tbody>
            </table>
        </div>
    }
}
