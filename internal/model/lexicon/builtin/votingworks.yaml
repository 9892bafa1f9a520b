# VotingWorks, whose native log and NIST export share their event ids.
- {event_id: machine-boot-complete, meaning: startup}
- {event_id: [machine-shutdown-init, machine-shutdown-complete], meaning: shutdown}
- {event_id: [auth-login, auth-pin-entry, admin-authentication-2fac], meaning: login}
- {event_id: [auth-logout, user-logged-out], meaning: logout}
- {event_id: polls-opened, meaning: polls_opened}
- {event_id: polls-closed, meaning: polls_closed}
- {event_id: [vote-cast, scan-sheet-complete], meaning: ballot_cast}
- {event_id: ballot-invalidated, meaning: ballot_cancelled}
# Changing between test and live mode discards the ballots, as unconfiguring does.
- {event_id: [clear-ballot-data-complete, election-unconfigured, toggled-test-mode], meaning: cleared}
- {event_id: import-cast-vote-records-complete, meaning: results_received}
- {event_id: clear-imported-cast-vote-records-complete, meaning: results_reset}
- meaning: manual_change
  event_id: [manual-tally-data-edited, manual-tally-data-removed,
             election-results-reporting-tally-file-imported]
- {event_id: sudo-action, meaning: resource_request}
- meaning: error
  event_id: [unknown-error, diagnostic-error, parse-error, file-read-error, pat-device-error,
             headphones-detection-errors, convert-log-cdf-log-line-error, error-setting-sigint-handler,
             unexpected-hardware-device-response]
- {event_id: permission-denied, meaning: resource_request, failed: true}

# The precinct scanner has no event for a ballot. It stores one on entering the state "accepted".
- {event_id: scanner-state-machine-transition, pattern: '^Transitioned to: \{?"?accepted\b', meaning: ballot_cast}

# The application starts within the machine's boot, so counting both would look like a crash.
# The rest are steps and states, whose free text must not be taken for an act.
- meaning: none
  event_id: [admin-card-inserted, application-startup, auth-pin-entry-lockout, auth-voter-session-updated,
             ballot-box-emptied, blank-sheet-interpretation, clear-ballot-data-init,
             clear-imported-cast-vote-records-init, connect-to-gpio-pin-complete, connect-to-gpio-pin-init,
             connect-to-pat-input-complete, connect-to-pat-input-init, continuous-export-toggled,
             controller-connection-complete, controller-connection-init, controller-handshake-complete,
             controller-handshake-init, convert-log-cdf-complete, create-virtual-uinput-device-complete,
             create-virtual-uinput-device-init, database-connect-complete, database-connect-init,
             database-create-complete, database-create-init, database-destroy-complete, database-destroy-init,
             delete-cvr-batch-complete, delete-cvr-batch-init, device-attached, device-unattached,
             diagnostic-complete, diagnostic-init, dmverity-boot, double-sheet-toggled, election-configured,
             election-package-load-from-usb-complete, election-report-previewed, election-report-printed,
             export-cast-vote-records-complete, export-cast-vote-records-init, file-saved,
             fujitsu-scan-batch-complete, fujitsu-scan-init, fujitsu-scan-message, fujitsu-scan-sheet-scanned,
             heartbeat, import-cast-vote-records-init, info, list-cast-vote-record-exports-on-usb-drive,
             load-from-storage, machine-boot-init, machine-locked, mark-scan-state-machine-event,
             marked-tally-results-official, no-pid, paper-handler-connection,
             paper-handler-state-machine-transition, password-change, poll-worker-confirmed-ballot-removal,
             power-down-machine, precinct-configuration-changed, printer-config-added, printer-config-removed,
             printer-print-complete, printer-print-request, printer-status-changed, process-started,
             process-terminated, readiness-report-printed, readiness-report-saved, reboot-machine,
             recompute-tally-complete, recompute-tally-init, reset-polls-to-paused,
             save-election-package-complete, save-election-package-init, scan-adjudication-info,
             scan-batch-complete, scan-batch-continue, scan-batch-init, scanner-batch-ended,
             scanner-batch-started, scanner-state-machine-event, scanner-state-machine-transition,
             signed-hash-validation-complete, signed-hash-validation-init, smart-card-program-complete,
             smart-card-program-init, smart-card-unprogram-complete, smart-card-unprogram-init, sound-toggled,
             toggle-test-mode-init, usb-device-change-detected, usb-drive-eject-complete,
             usb-drive-eject-init, usb-drive-format-complete, usb-drive-format-init, usb-drive-mount-complete,
             usb-drive-mount-init, usb-drive-status-update, user-session-activation, voting-paused,
             voting-resumed, workspace-config, write-in-adjudicated]

# Ids of later versions, judged by their names alone.
- meaning: error
  event_id: [admin-adjudication-proxy-error, audio-device-detection-error, audio-device-missing,
             audio-device-selection-error, audio-playback-error, audio-volume-change-error, background-task-failure,
             backup-restore-interrupted, backup-restore-machine-mismatch, lifetime-sheet-count-increment-error,
             lifetime-sheet-count-read-error, socket-client-error, socket-server-error]
- meaning: none
  event_id: [admin-ballot-adjudication-complete, admin-ballot-claimed, admin-ballot-escalated,
             admin-ballot-released, admin-client-adjudication-toggled, admin-contest-adjudicated,
             admin-machine-mode-changed, admin-network-status, admin-restore-mode-entered,
             admin-restore-mode-scheduled, api-call, audio-device-selected, audio-volume-changed,
             background-task-cancelled, background-task-completed, background-task-started, background-task-status,
             background-task-success, backup-create-complete, backup-create-init, backup-restore-complete,
             backup-restore-init, ballot-print-complete, ballot-print-request, barcode-scanned,
             central-scan-network-status, data-check-on-startup, database-reset-complete, database-reset-init,
             database-schema-mismatch, delete-cvr-file-complete, delete-cvr-file-init, election-definition-created,
             election-definition-discarded, election-definition-districts-updated, election-definition-info-updated,
             import-cast-vote-records-mark-score-distribution, imprinter-status, imprinting-toggled,
             live-report-viewed, low-disk-space, navigation-page-change, pollbook-configuration-status,
             pollbook-duplicate-check-in-detected, pollbook-network-status, pollbook-paper-backup-status,
             polling-place-changed, printer-clear-queue-request, qualified-write-in-candidate-updated,
             set-ballot-casting-mode, socket-client-connect-init, socket-client-connected,
             socket-client-disconnected, socket-server-awaiting-client, socket-server-bind, socket-server-close,
             usb-device-reconnect-attempted, usb-port-status, usb-ports-toggled]
