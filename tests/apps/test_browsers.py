# SPDX-License-Identifier: MIT
"""Firefox and Chromium on a local page, in a network namespace that leads nowhere."""
import json
import os

from harness import eventually
from keyboard import CTRL

PAPER = 'fde9b8'
PAGE = f'''<!doctype html><title>loading</title>
<body style="background: #{PAPER}; font: 24px sans-serif">
<input autofocus style="font: inherit" oninput="document.title = this.value.slice(-20)"
 onfocus="document.title = this.value || 'ready'">
'''
FIREFOX_PREFERENCES = {
    'app.normandy.enabled': False,
    'browser.aboutwelcome.enabled': False,
    'browser.preonboarding.enabled': False,
    'browser.shell.checkDefaultBrowser': False,
    'browser.startup.homepage_override.mstone': 'ignore',
    'datareporting.policy.dataSubmissionEnabled': False,
    'network.captive-portal-service.enabled': False,
    'network.connectivity-service.enabled': False,
    'network.dns.disabled': True,
    'termsofuse.bypassNotification': True,
}


def browse(desk, app_id, *command):
    page = desk.folder / 'page.html'
    page.write_text(PAGE)
    as_user = ['--map-current-user'] if os.geteuid() != 0 else []
    desk.launch(app_id, 'unshare', *as_user, '--net', *command, page.as_uri())
    eventually(lambda: 'ready' in desk.segue.focused().get('title', ''), 'the page')
    desk.segue.wait_for_pixel(PAPER, 600, 400)
    desk.check_navigation(desk.check_typing_by_title)
    desk.check_menu(600, 400)
    desk.check_dialog('o', CTRL)
    desk.check_close()


def test_firefox(desk):
    profile = desk.folder / 'profile'
    profile.mkdir()
    (profile / 'user.js').write_text(''.join(
        f'user_pref("{name}", {json.dumps(value)});\n'
        for name, value in FIREFOX_PREFERENCES.items()))
    browse(desk, 'firefox-esr', 'firefox-esr', '--no-remote', '--offline', '--profile', profile)


def test_chromium(desk):
    as_root = ['--no-sandbox'] if os.geteuid() == 0 else []
    browse(desk, 'chromium', 'chromium', '--ozone-platform=wayland', '--disable-gpu',
           '--disable-quic', '--no-first-run', '--disable-background-networking',
           '--disable-component-update', '--disable-sync', '--password-store=basic',
           f'--user-data-dir={desk.folder}/profile', *as_root)
