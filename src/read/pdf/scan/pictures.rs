//! The pictures of a page, painted into one grey bitmap. Copiers cut a page into bands, or into a background and masks.

use hayro_interpret::hayro_syntax::object::Stream;
use hayro_interpret::hayro_syntax::xref::XRef;
use hayro_interpret::kurbo::{Affine, Point, Rect, Vec2};
use hayro_interpret::{Image, ImageData, LumaData};

use super::bitmap::{Bitmap, WHITE};
use crate::Result;
use crate::read::limits::Limit;
use crate::read::pdf::content::Drawing;
use crate::read::pdf::probe;
use crate::read::pdf::streams::Budget;

/// The pixels along a page's longer side. The engine's models are made for about so many.
const LONGER_SIDE: f64 = 2000.0;

/// How many pixels a page has for each point.
pub(super) fn scale(paper: Rect) -> f32 {
    (LONGER_SIDE / paper.width().max(paper.height()).max(1.0)) as f32
}

pub(super) fn paint<'a>(xref: &'a XRef, drawing: &Drawing<'a>) -> Result<Bitmap> {
    /// The engine cannot take a narrower picture.
    const NARROWEST: usize = 64;
    let scale = scale(drawing.paper);
    let [width, height] = [drawing.paper.width(), drawing.paper.height()]
        .map(|side| ((side * f64::from(scale)).round() as usize).max(NARROWEST));
    let mut page = Bitmap { width, height, scale, pixels: vec![WHITE; width * height] };
    let (mut budget, mut pixels) = (Budget::default(), 0_usize);
    for picture in &drawing.pictures {
        let transform = Affine::scale(scale.into()) * picture.transform;
        let masks = ["SMask", "Mask"].map(|key| picture.stream.dict().get::<Stream>(key));
        for stream in masks.iter().flatten().chain([&picture.stream]) {
            let [width, height] = ["Width", "Height"].map(|key| stream.dict().get::<usize>(key).unwrap_or(0));
            // Painting costs as much for a small picture that is stretched.
            let painted = (transform.determinant().abs() as usize).min(page.pixels.len());
            pixels = pixels.saturating_add(width.saturating_mul(height).max(painted));
            Limit::Pixels.check(pixels)?;
            budget.unpack_picture(stream)?;
        }
        probe::picture(xref, &picture.resources, &picture.name, transform, &mut |image, transform| match image {
            Image::Stencil(stencil) => {
                let ink = Plane { data: vec![if picture.is_white { WHITE } else { 0 }], width: 1, height: 1 };
                stencil.with_stencil(
                    |mask, _| lay(&mut page, stretched(transform, &mask), &ink, Some(&mask.into())),
                    None,
                );
            }
            Image::Raster(raster) => raster.with_rgba(
                |colours, mask| {
                    let grey = in_grey(colours);
                    lay(&mut page, stretched(transform, &grey), &grey.into(), mask.map(Plane::from).as_ref());
                },
                None,
            ),
        });
    }
    Ok(page)
}

/// One value for each pixel of a picture.
struct Plane {
    data: Vec<u8>,
    width: usize,
    height: usize,
}

impl From<LumaData> for Plane {
    fn from(luma: LumaData) -> Self {
        Plane { data: luma.data, width: luma.width as usize, height: luma.height as usize }
    }
}

impl Plane {
    /// At a point of the unit square.
    fn at(&self, point: Point) -> u32 {
        let index = (point.y * self.height as f64) as usize * self.width + (point.x * self.width as f64) as usize;
        self.data.get(index).copied().unwrap_or(WHITE).into()
    }
}

fn in_grey(colours: ImageData) -> LumaData {
    match colours {
        ImageData::Luma(grey) => grey,
        // A red seal is lightest in the red, and so hides least of the print under it.
        ImageData::Rgb(rgb) => LumaData {
            data: rgb
                .data
                .chunks_exact(3)
                .map(|pixel| ((3 * u16::from(pixel[0]) + u16::from(pixel[1])) / 4) as u8)
                .collect(),
            width: rgb.width,
            height: rgb.height,
            interpolate: rgb.interpolate,
            scale_factors: rgb.scale_factors,
        },
    }
}

/// What takes the unit square to the page, given what takes the picture's pixels there.
fn stretched(transform: Affine, picture: &LumaData) -> Affine {
    let (across, down) = picture.scale_factors;
    transform.pre_scale_non_uniform(
        f64::from(across) * f64::from(picture.width),
        f64::from(down) * f64::from(picture.height),
    )
}

fn lay(page: &mut Bitmap, transform: Affine, grey: &Plane, opacity: Option<&Plane>) {
    /// A pixel is the mean of nine samples, so that thin strokes of a finer scan are not lost.
    const STEPS: [f64; 3] = [1.0 / 6.0, 0.5, 5.0 / 6.0];
    let unit = Rect::new(0.0, 0.0, 1.0, 1.0);
    let (area, back) = (transform.transform_rect_bbox(unit).expand(), transform.inverse());
    let samples: Vec<Vec2> =
        STEPS.iter().flat_map(|&x| STEPS.map(|y| back * Point::new(x, y) - back * Point::ZERO)).collect();
    for y in area.y0 as usize..(area.y1 as usize).min(page.height) {
        for x in area.x0 as usize..(area.x1 as usize).min(page.width) {
            let (corner, pixel) = (back * Point::new(x as f64, y as f64), &mut page.pixels[y * page.width + x]);
            let mut sum = 0;
            for sample in &samples {
                let point = corner + *sample;
                let cover = if unit.contains(point) { opacity.map_or(255, |opacity| opacity.at(point)) } else { 0 };
                sum += u32::from(*pixel) * (255 - cover) + if cover == 0 { 0 } else { grey.at(point) * cover };
            }
            *pixel = (sum / (255 * samples.len() as u32)) as u8;
        }
    }
}
