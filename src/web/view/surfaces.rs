//! The surfaces of Young's modulus, which the user can turn.

use std::rc::Rc;

use elasticity::tensor::Matrix3;
use gloo_timers::callback::Timeout;
use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};
use yew::prelude::*;

use super::parts;
use crate::report::pictures::space::View;
use crate::web::plots::young::{self, Scene, Surface};
use crate::web::plots::{Raster, side_by_side};

#[derive(PartialEq, Properties)]
pub struct Properties {
    /// Of the measured tensor and of the fit; or why there is none.
    pub surfaces: [Result<Rc<Surface>, String>; 2],
    /// That of the second, such as “cubic fit”.
    pub title: String,
    pub axes: Option<Matrix3<f64>>,
    pub unit: &'static str,
}

const WORDS: [&str; 2] = [
    "Young’s modulus by direction.",
    "The distance from the centre is the stiffness in that direction. The nearer the tensor is to \
     its fit, the more alike the two surfaces. x₁, x₂ and x₃ are the axes of the measurement, and \
     a, b and c the fit’s. Drag to turn them, or use the arrow keys.",
];

/// How far a pointer moves to turn the view by a radian, and how far an arrow key turns it.
const PIXELS_PER_RADIAN: f64 = 120.0;
const KEY_STEP: f64 = 0.15;

fn paint(canvas: &HtmlCanvasElement, raster: &Raster) -> Option<()> {
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    let image = ImageData::new_with_u8_clamped_array(
        Clamped(raster.pixels.as_flattened()),
        raster.side as u32,
    )
    .ok()?;
    context.put_image_data(&image, 0.0, 0.0).ok()
}

#[derive(Clone, PartialEq, Properties)]
struct PanelProperties {
    scene: Scene,
    title: String,
    surface: Rc<Surface>,
    canvas: NodeRef,
}

impl PanelProperties {
    /// If so, its picture may stand until the other's is painted.
    fn differs_only_in_view(&self, other: &Self) -> bool {
        let mut turned = self.clone();
        turned.scene.view = other.scene.view;
        turned == *other
    }

    /// What the panel shows, as one SVG.
    fn file(&self) -> Option<String> {
        let body = self
            .canvas
            .cast::<HtmlCanvasElement>()?
            .to_data_url()
            .ok()?;
        Some(young::picture(&self.surface, &self.title, &self.scene).with_image(&body))
    }
}

/// Painting is the longest step in drawing an answer, and Yew does not pause within a drawing. So
/// each panel is painted just after it, in a task of its own.
#[function_component]
fn Panel(panel: &PanelProperties) -> Html {
    let painted = use_state(|| None::<(PanelProperties, String)>);
    let setter = painted.setter();
    use_effect_with(panel.clone(), |panel| {
        let panel = panel.clone();
        let task = Timeout::new(0, move || {
            let picture = young::picture(&panel.surface, &panel.title, &panel.scene);
            if let Some(canvas) = panel.canvas.cast() {
                paint(&canvas, &picture.body);
            }
            setter.set(Some((panel, picture.overlay)));
        });
        move || drop(task)
    });
    let overlay = painted
        .as_ref()
        .filter(|(earlier, _)| earlier.differs_only_in_view(panel))
        .map(|(_, overlay)| parts::markup(overlay.clone()));
    let side = young::SIDE.to_string();
    html! {
        <div class="surface">
            <canvas ref={&panel.canvas} width={side.clone()} height={side} aria-hidden="true"
                hidden={overlay.is_none()} />
            { overlay.unwrap_or_default() }
        </div>
    }
}

#[function_component]
pub fn Surfaces(
    Properties {
        surfaces,
        title,
        axes,
        unit,
    }: &Properties,
) -> Html {
    let (view, grip, redraw) = (
        use_mut_ref(|| View::FIRST),
        use_mut_ref(|| None::<[i32; 2]>),
        use_force_update(),
    );
    let canvases = [use_node_ref(), use_node_ref()];
    let high = surfaces
        .iter()
        .flatten()
        .fold(0.0, |high, surface| surface.range[1].max(high));
    let scene = Scene {
        view: *view.borrow(),
        high,
        axes: *axes,
        unit,
    };
    let fit_title = title[..1].to_uppercase() + &title[1..];
    let panels = [0, 1].map(|n| {
        surfaces[n].as_ref().map(|surface| PanelProperties {
            scene,
            title: ["Measured", &fit_title][n].into(),
            surface: surface.clone(),
            canvas: canvases[n].clone(),
        })
    });
    let drawn: Vec<PanelProperties> = panels.iter().flatten().cloned().collect();
    let file = (!drawn.is_empty()).then(|| {
        Callback::from(move |()| {
            side_by_side(
                &drawn
                    .iter()
                    .filter_map(PanelProperties::file)
                    .collect::<Vec<_>>(),
            )
        })
    });

    let pull = Callback::from(move |[right, down]: [f64; 2]| {
        view.replace_with(|view| view.pulled(right, down));
        redraw.force_update();
    });
    let onkeydown = parts::handler(&pull, |event: KeyboardEvent| {
        let index = ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"]
            .iter()
            .position(|key| *key == event.key())?;
        event.prevent_default();
        Some(
            [
                [-KEY_STEP, 0.0],
                [KEY_STEP, 0.0],
                [0.0, -KEY_STEP],
                [0.0, KEY_STEP],
            ][index],
        )
    });
    let held = grip.clone();
    let onpointerdown = move |event: PointerEvent| {
        held.replace(Some([event.client_x(), event.client_y()]));
        // The picture under the pointer is replaced at each move, so the frame takes the events.
        event
            .target_dyn_into::<web_sys::Element>()
            .map(|frame| frame.set_pointer_capture(event.pointer_id()));
    };
    let onpointermove = parts::handler(&pull, move |event: PointerEvent| {
        let now = (event.buttons() == 1 && grip.borrow().is_some())
            .then(|| [event.client_x(), event.client_y()]);
        let (before, now) = (grip.replace(now)?, now?);
        Some([0, 1].map(|i| f64::from(now[i] - before[i]) / PIXELS_PER_RADIAN))
    });
    let panel = |panel: Result<PanelProperties, &String>| match panel {
        Ok(panel) => html! { <Panel ..panel /> },
        Err(why) => parts::paragraph("warning", why.clone()),
    };
    let content = html! {
        <div class="surfaces" role="group" tabindex="0"
            aria-label="Young’s modulus: the arrow keys turn it"
            {onkeydown} {onpointerdown} {onpointermove}>
            { for panels.into_iter().map(panel) }
        </div>
    };
    parts::figure("young", content, WORDS, file)
}
