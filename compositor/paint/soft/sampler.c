/* SPDX-License-Identifier: MIT */
#include "paint/soft/sampler.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"

/* Beyond 2^4 taps each way, more are skipped rather than averaged. */
#define MAX_HALVINGS 4
/* Beyond an 8K picture nothing is averaged, so that a huge buffer cannot stall a frame. */
#define MAX_AVERAGED_PIXELS (7680.0 * 4320.0)
/* Positions along a line must fit in 16.16 fixed point. */
#define MAX_LINE_SAMPLES 32000
/* Columns are read a cache line's worth at a time. */
#define BAND_LINES 16
/* From four rows to a line, it pays to stretch each line once and mix the rows from those. */
#define STRETCH_STEP 0.25

struct axis_request {
	double source_start, source_size;
	int image_size;
	bool flip;
	double offset; /* of the first pixel's centre from the quad's edge, in target pixels */
	double step;
	int pixels;
};

static int floor_within(double value, int low, int high) {
	return (int)fmin(fmax(floor(value), low), high);
}

static struct axis axis_for(const struct axis_request *request, int max_halvings) {
	struct texel_range range =
		texel_range_of(request->source_start, request->source_size, request->image_size);
	double source_end = request->source_start + request->source_size;
	int low = range.low, high = range.high;
	double inset = request->flip ? high - source_end : request->source_start - low;

	int shrink = halvings_for_step(request->step);
	struct axis axis = {.halvings = min_int(shrink, max_halvings)};
	int skip = 1 << (shrink - axis.halvings);
	axis.step = fmin(request->step / (1 << shrink), 2);
	axis.position = (inset + request->offset * request->step) / (1 << shrink) - 0.5;

	/* Only the stretch that the clip leaves is ever fetched. */
	int last = (high - low - 1) >> shrink;
	int begin = floor_within(axis.position, 0, last);
	int end = floor_within(axis.position + axis.step * request->pixels + 1, begin, last);
	axis.samples = end - begin + 1;
	axis.position = fmin(fmax(axis.position - begin, -2), axis.samples);
	axis.first = request->flip ? high - 1 - (begin << shrink) : low + (begin << shrink);
	axis.pitch = request->flip ? -skip : skip;
	axis.taps = min_int(
		(high - low - (begin << shrink) - 1) / skip + 1, axis.samples << axis.halvings);
	return axis;
}

static void place_axes(struct sampler *sampler, const struct placement *placement) {
	const struct wlr_fbox *source = &placement->source;
	const struct pixel_rect *bounds = &sampler->bounds;
	struct axis_request across = {source->x, source->width, .image_size = sampler->image.width};
	struct axis_request down = {source->y, source->height, .image_size = sampler->image.height};
	struct axis_request x = sampler->swap ? down : across, y = sampler->swap ? across : down;
	x.flip = placement->orientation.flip_x;
	x.offset = bounds->x0 + 0.5 - placement->dest.x;
	x.step = placement->step_x;
	x.pixels = bounds->x1 - bounds->x0;
	y.flip = placement->orientation.flip_y;
	y.offset = bounds->y0 + 0.5 - placement->dest.y;
	y.step = placement->step_y;
	y.pixels = bounds->y1 - bounds->y0;

	bool huge = x.step * x.pixels * y.step * y.pixels > MAX_AVERAGED_PIXELS;
	sampler->x = axis_for(&x, huge ? 0 : MAX_HALVINGS);
	sampler->y = axis_for(&y, huge ? 0 : MAX_HALVINGS);
}

static uint32_t *spare_row(const struct sampler *sampler, int index) {
	return sampler->memory + (size_t)index * sampler->row_size;
}

/* Has pixman pick the taps, so that tap (i, j) is pixel (i, j) of `foreign`. */
static bool prepare_conversion(struct sampler *sampler) {
	if (sampler->image.width >= INT16_MAX || sampler->image.height >= INT16_MAX) {
		return false;
	}
	const struct axis *axes[] = {&sampler->x, &sampler->y};
	pixman_transform_t transform = {.matrix[2][2] = pixman_fixed_1};
	for (int i = 0; i < 2; i++) {
		pixman_fixed_t *row = transform.matrix[sampler->swap ? 1 - i : i];
		int pitch = axes[i]->taps > 1 ? axes[i]->pitch : 1;
		row[i] = pitch * pixman_fixed_1;
		row[2] = (pixman_fixed_t)(((int64_t)2 * axes[i]->first + 1 - pitch) *
			(FIXED_ONE / 2));
	}
	sampler->foreign = image_to_pixman(&sampler->image);
	sampler->converted = pixman_image_create_bits(PIXMAN_a8r8g8b8, sampler->x.taps, 1, NULL, 0);
	return sampler->foreign && sampler->converted &&
		pixman_image_set_transform(sampler->foreign, &transform);
}

typedef uint32_t four_pixels __attribute__((vector_size(16), aligned(4), may_alias));

static void transpose_four(
	uint32_t *out, ptrdiff_t out_pitch, const uint32_t *in, ptrdiff_t pitch) {
	four_pixels rows[4], mixed[4];
	for (int i = 0; i < 4; i++) {
		rows[i] = *(const four_pixels *)(in + i * pitch);
	}
	for (int i = 0; i < 2; i++) {
		mixed[2 * i] = __builtin_shufflevector(rows[i], rows[i + 2], 0, 4, 1, 5);
		mixed[2 * i + 1] = __builtin_shufflevector(rows[i], rows[i + 2], 2, 6, 3, 7);
	}
	for (int i = 0; i < 2; i++) {
		*(four_pixels *)(out + 2 * i * out_pitch) =
			__builtin_shufflevector(mixed[i], mixed[i + 2], 0, 4, 1, 5);
		*(four_pixels *)(out + (2 * i + 1) * out_pitch) =
			__builtin_shufflevector(mixed[i], mixed[i + 2], 2, 6, 3, 7);
	}
}

static const uint32_t *fetch_column(struct sampler *sampler, int column) {
	enum {
		PREFETCH_ROWS = 24
	};
	int taps = sampler->x.taps;
	int start = min_int(column - column % BAND_LINES, sampler->image.width - BAND_LINES);
	uint32_t *band = sampler->band;
	if (sampler->band_start != start) {
		sampler->band_start = start;
		const uint32_t *in = image_row(&sampler->image, sampler->x.first) + start;
		ptrdiff_t pitch =
			sampler->x.pitch * (ptrdiff_t)(sampler->image.stride / sizeof(*in));
		int i = 0;
		for (; i + 4 <= taps; i += 4) {
			for (int j = 0; j < 4; j++) {
				prefetch(in + (i + j) * pitch,
					(PREFETCH_ROWS * pitch + BAND_LINES - 1) * 4);
				transpose_four(band + (size_t)4 * j * taps + i, taps,
					in + i * pitch + 4 * j, pitch);
			}
		}
		for (; i < taps; i++) {
			for (int j = 0; j < BAND_LINES; j++) {
				band[(size_t)j * taps + i] = in[i * pitch + j];
			}
		}
	}
	return band + (size_t)(column - start) * taps;
}

/* The taps of one line, either in place or in `spare`. */
static const uint32_t *fetch_taps(struct sampler *sampler, int line, uint32_t *spare) {
	const struct axis *x = &sampler->x;
	line = min_int(line, sampler->y.taps - 1);
	if (sampler->foreign) {
		pixman_image_composite32(PIXMAN_OP_SRC, sampler->foreign, NULL, sampler->converted,
			0, line, 0, 0, 0, 0, x->taps, 1);
		return memcpy(
			spare, pixman_image_get_data(sampler->converted), x->taps * sizeof(*spare));
	}
	int y = sampler->y.first + line * sampler->y.pitch;
	if (sampler->band) {
		const uint32_t *column = fetch_column(sampler, y);
		return spare ? memcpy(spare, column, x->taps * sizeof(*spare)) : column;
	}
	const uint32_t *start = sampler->swap ? image_row(&sampler->image, x->first) + y
					      : image_row(&sampler->image, y) + x->first;
	if (sampler->direct) {
		return start;
	}
	ptrdiff_t pitch = x->pitch;
	if (sampler->swap) {
		pitch *= (ptrdiff_t)(sampler->image.stride / sizeof(*start));
	}
	for (int i = 0, taps = x->taps; i < taps; i++) {
		spare[i] = start[i * pitch];
	}
	return spare;
}

static const uint32_t *average_lines(
	struct sampler *sampler, int first, int halvings, uint32_t *spare) {
	if (halvings == 0) {
		return fetch_taps(sampler, first, spare);
	}
	const uint32_t *a = average_lines(sampler, first, halvings - 1, spare);
	const uint32_t *b = average_lines(sampler, first + (1 << (halvings - 1)), halvings - 1,
		spare_row(sampler, 1 + halvings));
	sampler->kernels->average(spare, a, b, sampler->x.taps);
	return spare;
}

static const uint32_t *get_line(struct sampler *sampler, int line) {
	if (!sampler->memory) {
		return fetch_taps(sampler, line, NULL);
	}
	uint32_t *finished = spare_row(sampler, line & 1);
	if (sampler->cached[line & 1] == line) {
		return finished;
	}
	sampler->cached[line & 1] = line;
	const uint32_t *taps =
		average_lines(sampler, line << sampler->y.halvings, sampler->y.halvings, finished);
	int count = sampler->x.taps;
	uint32_t last = taps[count - 1];
	for (int i = 0; i < sampler->x.halvings; i++) {
		/* A sample that reaches past the end sees the last tap there. */
		uint32_t odd_pair[] = {taps[count - 1], last};
		sampler->kernels->halve(finished, taps, count / 2);
		sampler->kernels->halve(finished + count / 2, odd_pair, count % 2);
		count = (count + 1) / 2;
		taps = finished;
	}
	return finished;
}

bool sampler_init(struct sampler *sampler, const struct kernels *kernels, const struct quad *quad,
	const struct image *image, struct pixel_rect clip, int frame_width) {
	if (!image->data) {
		return false;
	}
	struct placement placement = quad_place(quad, image->width, image->height);
	*sampler = (struct sampler){
		.kernels = kernels,
		.bounds = pixel_rect_intersect(placement.pixels, clip),
		.opaque = quad->opaque || PIXMAN_FORMAT_A(image->format) == 0,
		.scaled = placement.scaled,
		.image = *image,
		.swap = placement.orientation.swap,
		.cached = {-1, -1},
		.band_start = -1,
		.stretched_lines = {-1, -1},
		.frame_bytes = frame_width * (int32_t)sizeof(uint32_t),
	};
	if (pixel_rect_is_empty(sampler->bounds)) {
		return false;
	}
	place_axes(sampler, &placement);
	if (sampler->x.samples > MAX_LINE_SAMPLES) {
		return false;
	}
	bool native = image_is_native(image);
	sampler->direct = native && !sampler->swap && sampler->x.pitch == 1;
	if (native && sampler->swap && abs(sampler->y.pitch) == 1 && image->width >= BAND_LINES) {
		sampler->band =
			xreallocarray(NULL, (size_t)BAND_LINES * sampler->x.taps, sizeof(uint32_t));
	}
	/* Scaling needs two lines at once, and the second may be in the next band. */
	bool in_place = sampler->direct || (sampler->band && !sampler->scaled);
	if (!in_place || sampler->x.halvings > 0 || sampler->y.halvings > 0) {
		sampler->row_size = sampler->x.taps;
		sampler->memory = xreallocarray(NULL,
			(size_t)(2 + sampler->y.halvings) * sampler->row_size, sizeof(uint32_t));
	}
	if (!sampler->memory && sampler->direct) {
		int32_t stride = image->stride < INT32_MAX / 4 ? (int32_t)image->stride : 0;
		sampler->line_bytes = sampler->y.pitch > 0 ? stride : -stride;
	}
	if (!native && !prepare_conversion(sampler)) {
		sampler_finish(sampler);
		return false;
	}
	if (sampler->x.samples == 1 && sampler->y.samples == 1) {
		sampler->solid = true;
		sampler->color = *get_line(sampler, 0) | (sampler->opaque ? OPAQUE_BITS : 0);
		sampler->opaque = sampler->color >= OPAQUE_BITS;
	}
	return true;
}

void sampler_finish(struct sampler *sampler) {
	if (sampler->foreign) {
		pixman_image_unref(sampler->foreign);
	}
	if (sampler->converted) {
		pixman_image_unref(sampler->converted);
	}
	free(sampler->memory);
	free(sampler->band);
	free(sampler->stretched);
}

const uint32_t *sampler_peek(struct sampler *sampler, int x, int y) {
	if (sampler->scaled) {
		return NULL;
	}
	return get_line(sampler, y - sampler->bounds.y0) + (x - sampler->bounds.x0);
}

const uint32_t *sampler_look_ahead(const struct sampler *sampler, int x, int y) {
	if (sampler->scaled || !sampler->direct || y >= sampler->bounds.y1) {
		return NULL;
	}
	int row = sampler->y.first + (y - sampler->bounds.y0) * sampler->y.pitch;
	return image_row(&sampler->image, row) + sampler->x.first + (x - sampler->bounds.x0);
}

static struct scale_run run_at(struct sampler *sampler, int x, int top, int bottom) {
	int32_t step = (int32_t)(sampler->x.step * FIXED_ONE + 0.5);
	return (struct scale_run){
		.top = get_line(sampler, top),
		.bottom = get_line(sampler, bottom),
		.length = sampler->x.samples,
		/* The kernel cuts positions down to 64ths; half of one makes that a rounding. */
		.position = (int32_t)(sampler->x.position * FIXED_ONE) + FIXED_ONE / 128 +
			(x - sampler->bounds.x0) * step,
		.step = step,
	};
}

static const uint32_t *get_stretched(struct sampler *sampler, int line, int x) {
	int width = sampler->bounds.x1 - sampler->bounds.x0;
	if (!sampler->stretched) {
		sampler->stretched = xreallocarray(NULL, 2 * (size_t)width, sizeof(uint32_t));
	}
	uint32_t *row = sampler->stretched + (size_t)(line & 1) * width;
	if (sampler->stretched_lines[line & 1] != line) {
		sampler->stretched_lines[line & 1] = line;
		struct scale_run run = run_at(sampler, sampler->bounds.x0, line, line);
		sampler->kernels->scale(row, NULL, &run,
			(struct blend){.weight = WEIGHT_ONE, .opaque = true}, width);
	}
	return row + (x - sampler->bounds.x0);
}

void sampler_draw(struct sampler *sampler, uint32_t *out, const uint32_t *under, int weight, int x,
	int y, int count) {
	const struct kernels *kernels = sampler->kernels;
	struct blend blend = {weight, sampler->opaque, sampler->line_bytes, sampler->frame_bytes};
	if (sampler->solid && blend_replaces(blend)) {
		kernels->fill(out, sampler->color, count);
		return;
	}
	if (sampler->solid) {
		kernels->tint(out, under, pixel_weigh(sampler->color, weight), count);
		return;
	}
	if (!sampler->scaled) {
		kernels->blend(out, under, sampler_peek(sampler, x, y), blend, count);
		return;
	}
	int last = sampler->y.samples - 1;
	double down = sampler->y.position + (y - sampler->bounds.y0) * sampler->y.step;
	down = down < 0 ? 0 : (down > last ? last : down);
	int line = (int)down;
	blend.source_ahead *= (int)(down + sampler->y.step) - line;
	int next = min_int(line + 1, last), next_weight = (int)((down - line) * WEIGHT_ONE);
	if (sampler->y.step <= STRETCH_STEP && blend_replaces(blend)) {
		blend.weight = next_weight;
		blend.source_ahead = 0;
		kernels->blend(out, get_stretched(sampler, line, x),
			get_stretched(sampler, next, x), blend, count);
		return;
	}
	struct scale_run run = run_at(sampler, x, line, next);
	run.bottom_weight = next_weight;
	for (size_t i = 0; i < LENGTH(run.beneath); i++) {
		/* Prefetching what is not mapped is slow, so with no hint it points at the output.
		 */
		run.beneath[i] = sampler->beneath[i] ? sampler->beneath[i] : out;
		sampler->beneath[i] = NULL;
	}
	kernels->scale(out, under, &run, blend, count);
}
