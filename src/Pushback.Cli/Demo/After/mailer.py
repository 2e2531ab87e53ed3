import smtplib
import time

from settings import SMTP_HOST

MAX_ATTEMPTS = 4


def send_receipt(order):
    for attempt in range(MAX_ATTEMPTS):
        try:
            with smtplib.SMTP(SMTP_HOST, timeout=10) as smtp:
                smtp.send_message(order.receipt())
            return True
        except OSError:
            time.sleep(2 ** attempt)
    return False
