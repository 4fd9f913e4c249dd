/* SPDX-License-Identifier: MIT */
#include "paint/gl/context.h"

#include <EGL/eglext.h>
#include <string.h>

const char *gl_context_init_private(struct gl_context *context) {
	*context = (struct gl_context){0};
	const char *extensions = eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS);
	if (!extensions || !strstr(extensions, "EGL_MESA_platform_surfaceless")) {
		return "EGL has no surfaceless platform (install Mesa's EGL driver)";
	}
	/* The process has one such display, whoever asks for it, so it is never terminated. */
	EGLDisplay display =
		eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
	if (display == EGL_NO_DISPLAY || !eglInitialize(display, NULL, NULL)) {
		return "surfaceless EGL does not start (install Mesa's llvmpipe driver)";
	}
	static const EGLint attributes[] = {EGL_CONTEXT_CLIENT_VERSION, 2, EGL_NONE};
	EGLContext created = eglBindAPI(EGL_OPENGL_ES_API)
		? eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes)
		: EGL_NO_CONTEXT;
	if (created == EGL_NO_CONTEXT) {
		return "surfaceless EGL offers no OpenGL ES 2 context";
	}
	*context = (struct gl_context){.display = display, .context = created, .owned = true};
	return NULL;
}

void gl_context_finish(struct gl_context *context) {
	if (context->owned) {
		eglDestroyContext(context->display, context->context);
	}
	*context = (struct gl_context){0};
}

bool gl_context_enter(struct gl_context *context) {
	if (context->context == EGL_NO_CONTEXT) {
		return false;
	}
	context->previous_display = eglGetCurrentDisplay();
	context->previous_context = eglGetCurrentContext();
	context->previous_draw = eglGetCurrentSurface(EGL_DRAW);
	context->previous_read = eglGetCurrentSurface(EGL_READ);
	return eglMakeCurrent(context->display, EGL_NO_SURFACE, EGL_NO_SURFACE, context->context);
}

void gl_context_leave(struct gl_context *context) {
	/* Even making nothing current takes a display. */
	EGLDisplay display =
		context->previous_display ? context->previous_display : context->display;
	eglMakeCurrent(
		display, context->previous_draw, context->previous_read, context->previous_context);
}
