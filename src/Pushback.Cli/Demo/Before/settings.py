SMTP_HOST = "mail.example.com"
