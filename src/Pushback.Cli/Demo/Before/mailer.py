import smtplib

from settings import SMTP_HOST


def send_receipt(order):
    if not order.email:
        raise ValueError("the order has no email address")
    with smtplib.SMTP(SMTP_HOST, timeout=10) as smtp:
        smtp.send_message(order.receipt())
