from mailer import send_receipt


def complete_order(order, card):
    card.charge(order.total)
    send_receipt(order)
    order.mark_paid()
    return order.confirmation_page()
