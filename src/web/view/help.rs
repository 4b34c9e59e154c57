//! The terms of art, explained where they stand, and the page's help.

use yew::prelude::*;

use super::parts;

struct Term {
    id: &'static str,
    /// As it stands in a sentence. Its first letter may be a capital there.
    words: &'static str,
    meaning: &'static str,
}

const TERMS: [Term; 13] = [
    Term {
        id: "term-proved",
        words: "exact and proved",
        meaning: "Every digit shown is correct, and exact arithmetic has shown that no tensor of \
                  the class is nearer.",
    },
    Term {
        id: "term-primes",
        words: "rests on primes",
        meaning: "The distance is proved. That no equally near tensor was missed was checked \
                  modulo several large primes, which is strong evidence but no proof.",
    },
    Term {
        id: "term-estimate",
        words: "estimate",
        meaning: "A figure from ordinary floating-point arithmetic. It is usually right, but \
                  nothing is proved of it.",
    },
    Term {
        id: "term-relative",
        words: "relative distance",
        meaning: "The size of the change that would give the tensor this symmetry, over the size \
                  of the tensor. Size is the Frobenius norm: the root of the sum of the squares \
                  of all 81 components.",
    },
    Term {
        id: "term-normal",
        words: "normal form",
        meaning: "The nearest tensor in its own axes, where it has the fewest constants and the \
                  layout of the textbooks.",
    },
    Term {
        id: "term-chief",
        words: "chief axis",
        meaning: "The axis of the threefold, fourfold or sixfold rotation: the crystal’s c axis.",
    },
    Term {
        id: "term-star",
        words: "Q ⋆",
        meaning: "The tensor turned by the rotation Q, which is to say written in the axes that \
                  are the rows of Q.",
    },
    Term {
        id: "term-continuum",
        words: "continuum",
        meaning: "Infinitely many tensors are equally near, as when the axes can turn freely \
                  about one direction. One of them is shown.",
    },
    Term {
        id: "term-certificate",
        words: "certificate",
        meaning: "A small file with a proof of the bounds on the distance. One Python script \
                  checks it, with no use of this page.",
    },
    Term {
        id: "term-critical",
        words: "critical point",
        meaning: "A set of axes at which a small turn does not change the distance. The nearest \
                  tensor is at the best of them; an optimiser can stop at another.",
    },
    Term {
        id: "term-hill",
        words: "Hill tensor",
        meaning: "The fourth-order tensor of Hill’s criterion of plastic yield. It can be fitted \
                  together with the stiffness, in one set of axes.",
    },
    Term {
        id: "term-hooke",
        words: "Hooke tensor",
        meaning: "The stiffness, in Voigt’s notation: rows and columns 1 to 6 stand for 11, 22, \
                  33, 23, 13 and 12.",
    },
    Term {
        id: "term-weight",
        words: "weight W",
        meaning: "How much the Hill tensor’s misfit counts beside the stiffness’s, when the two \
                  choose their common axes.",
    },
];

impl Term {
    /// Where it first stands in a text, as whole words.
    fn find(&self, text: &str) -> Option<usize> {
        let stands_alone = |at: usize| {
            !text[..at].ends_with(char::is_alphabetic)
                && !text[at + self.words.len()..].starts_with(char::is_alphabetic)
        };
        let (text, words) = (text.to_ascii_lowercase(), self.words.to_ascii_lowercase());
        text.match_indices(&words)
            .map(|found| found.0)
            .find(|&at| stands_alone(at))
    }
}

/// A text in which each term, where it first stands, is a button that explains it.
pub fn explained(text: &str) -> Html {
    let mut found: Vec<(usize, &Term)> = TERMS
        .iter()
        .filter_map(|term| Some((term.find(text)?, term)))
        .collect();
    found.sort_by_key(|(at, _)| *at);
    let (mut pieces, mut done) = (Vec::new(), 0);
    for (at, term) in found {
        let end = at + term.words.len();
        pieces.push(Html::from(&text[done..at]));
        pieces.push(html! {
            <button type="button" class="term" popovertarget={term.id}>{ &text[at..end] }</button>
        });
        done = end;
    }
    pieces.push(Html::from(&text[done..]));
    pieces.into_iter().collect()
}

pub fn paragraph(class: &'static str, text: &str) -> Html {
    html! { <p {class}>{ explained(text) }</p> }
}

const STEPS: [&str; 4] = [
    "Paste constants anywhere on the page, or drop a file: a matrix, a list such as C11 = 168, a \
     table of samples, or a program’s output.",
    "The first sentence names the highest symmetry within the tolerance. Choose any class in the \
     lattice for its nearest tensor and its axes.",
    "Open “Uncertainties and density” to give error bars, and each class is tested against them.",
    "The address holds your input, so the link is all that a collaborator needs. Nothing is sent \
     to a server.",
];

pub fn button() -> Html {
    html! { <button type="button" popovertarget="help">{ "Help" }</button> }
}

/// What the buttons open.
pub fn notes() -> Html {
    let note = |term: &Term| {
        html! {
            <p id={term.id} class="explanation" popover="auto">{ term.meaning }</p>
        }
    };
    let entry = |term: &Term| html! { <div><dt>{ term.words }</dt><dd>{ term.meaning }</dd></div> };
    html! {
        <div>
            { for TERMS.iter().map(note) }
            <section id="help" popover="auto" aria-labelledby="help-heading" tabindex="0">
                <div class="heading">
                    <h2 id="help-heading">{ "Help" }</h2>
                    <button type="button" popovertarget="help" popovertargetaction="hide">
                        { "Close" }
                    </button>
                </div>
                <ol>{ for STEPS.map(|step| html! { <li>{ step }</li> }) }</ol>
                { parts::paragraph("note", OTHER_NAMES) }
                <dl>{ for TERMS.iter().map(entry) }</dl>
            </section>
        </div>
    }
}

const OTHER_NAMES: &str = "Orthotropic is also called orthorhombic, and hexagonal transversely \
                           isotropic. Kelvin’s notation is also called Mandel’s.";
