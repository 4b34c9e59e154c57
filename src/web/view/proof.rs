//! What is proved, and the certificate.

use yew::prelude::*;

use super::{help, parts};
use crate::report::words;
use crate::web::browser;
use crate::web::job::Job;
use crate::web::state::Model;

const HOW: &str = "The certificate can be checked with nothing but Python: python3 \
                   check_certificate.py certificate.json";

/// The page holds the checker itself, since a host may refuse to serve a script, and a single file
/// has no host.
fn save_checker(event: &MouseEvent) {
    event.prevent_default();
    browser::download(
        "check_certificate.py",
        "text/x-python",
        include_str!("../../../www/check_certificate.py"),
    );
}

fn certificate(job: &Job) -> Option<Html> {
    let held = job.certificate.clone()?;
    let bounds = words::certified(&job.problem, &held.0);
    let download = parts::download(
        "Download the certificate",
        "certificate.json".into(),
        "application/json",
        move || held.1.clone(),
    );
    let onclick = |event| save_checker(&event);
    Some(html! {
        <div id="certificate">
            { parts::paragraph("", bounds) }
            <div class="actions">
                { download }
                <a href="check_certificate.py" download="" {onclick}>{ "check_certificate.py" }</a>
            </div>
            { help::paragraph("note", HOW) }
        </div>
    })
}

/// The certificate comes before the exact answer.
pub fn section(model: &Model) -> Html {
    let certificate = model.job.as_ref().ok().and_then(certificate);
    let evidence = model
        .report()
        .map(|report| help::paragraph("", &words::evidence(report)));
    html! {
        <section id="proof" aria-labelledby="proof-heading">
            <h2 id="proof-heading">{ "What is proved" }</h2>
            { evidence.unwrap_or_default() }
            { certificate.unwrap_or_default() }
        </section>
    }
}
