//! A control that answers a question vanishes with it. The focus then goes to what came of it.

use yew::prelude::*;

use crate::web::browser;

/// A node for the region, and a callback to announce an answer. Once the region is no longer busy,
/// a focus that was lost goes to the first match of `selector` in it, or to the region itself.
#[hook]
pub fn use_focus_after_answer(is_busy: bool, selector: &'static str) -> (NodeRef, Callback<()>) {
    let (node, is_owed) = (use_node_ref(), use_mut_ref(|| false));
    let (region, owed) = (node.clone(), is_owed.clone());
    use_effect(move || {
        if !is_busy
            && owed.replace(false)
            && let Some(region) = region.cast()
        {
            browser::recover_focus(&region, selector);
        }
    });
    (node, Callback::from(move |()| _ = is_owed.replace(true)))
}
