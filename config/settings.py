"""Settings, from the environment. docs/operating/running.md lists the variables."""

import os
from datetime import timedelta
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import dj_database_url
import django_stubs_ext
from django.core.exceptions import ImproperlyConfigured
from django.utils.functional import lazy

from config.data_folder import data_folder, stored_secret_key
from reports.fonts import MATH_FONT, TEXT_FONTS_DIR

# Lets Django's classes take the type arguments that mypy asks for.
django_stubs_ext.monkeypatch()

_HERE = Path(__file__).resolve().parent
# A wheel carries templates, static files and translations inside this package.
ASSETS_DIR = _HERE if (_HERE / "templates").is_dir() else _HERE.parent
DATA_DIR = data_folder()


def _listed(variable: str) -> list[str]:
    return [item.strip() for item in os.environ.get(variable, "").split(",") if item.strip()]


DEBUG = os.environ.get("SOLEIRA_DEBUG") == "1"
SECRET_KEY = os.environ.get("SOLEIRA_SECRET_KEY") or lazy(stored_secret_key, str)(DATA_DIR)
# For links that leave the app: in e-mails, invitations and QR codes.
PUBLIC_URL = os.environ.get("SOLEIRA_PUBLIC_URL", "").rstrip("/")
CSRF_TRUSTED_ORIGINS = [PUBLIC_URL] if PUBLIC_URL else []
_public = urlsplit(PUBLIC_URL)
_named_hosts = _listed("SOLEIRA_ALLOWED_HOSTS")
_usual_hosts = [_public.hostname, "127.0.0.1", "localhost", "[::1]"]
ALLOWED_HOSTS = _named_hosts or list(filter(None, _usual_hosts))

# Soleira speaks no TLS, so an https address means that a proxy stands in front of it.
BEHIND_PROXY = _public.scheme == "https"
if BEHIND_PROXY:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    # Where a plain request to 127.0.0.1 is sent, since nothing there speaks TLS.
    SECURE_SSL_HOST = None if _named_hosts else _public.netloc
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
REQUESTS_PER_MINUTE = int(os.environ.get("SOLEIRA_REQUESTS_PER_MINUTE", "1800"))
ANONYMOUS_REQUESTS_PER_MINUTE = REQUESTS_PER_MINUTE // 3
PDF_IN_BACKGROUND = os.environ.get("SOLEIRA_PDF_IN_BACKGROUND") == "1"

DATABASES: dict[str, Any] = {
    "default": dj_database_url.parse(url, conn_max_age=60, conn_health_checks=True)
    if (url := os.environ.get("DATABASE_URL"))
    else {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "soleira.sqlite3"}
}
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    DATABASES["default"]["OPTIONS"] = {
        "init_command": "PRAGMA journal_mode=WAL",
        # Writers queue for the lock from the start, instead of failing halfway through.
        "transaction_mode": "IMMEDIATE",
        "timeout": 20,
    }
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

INSTALLED_APPS = [
    "projects",
    "reports",
    "django_htmx",
    "template_partials",
    "axes",
    "projects.admin_site.Config",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
]
MIDDLEWARE = [
    "projects.operations.monitoring.health",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "projects.operations.monitoring.request_log",
    "csp.middleware.CSPMiddleware",
    "projects.middleware.never_cached",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "projects.middleware.chosen_language",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "projects.operations.limits.within_limits",
    "projects.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
    "projects.web.once.OncePerForm",
    "projects.views.deleted.DeletedUnitMiddleware",
]
CSRF_FAILURE_VIEW = "projects.middleware.csrf_failure"
# A paste into the sheet may be as large as a project file.
DATA_UPLOAD_MAX_MEMORY_SIZE = 50 * 2**20
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000
ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "projects.web.templating.page_context",
            ],
            "builtins": ["projects.web.templating"],
        },
    }
]

AUTH_USER_MODEL = "projects.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "NumericPassword")
]
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
# By account, wherever the attempts come from. Behind a proxy, everyone has the same address.
AXES_LOCKOUT_PARAMETERS = ["username"]
SILENCED_SYSTEM_CHECKS = ["axes.W006"]
AXES_USERNAME_CALLABLE = "projects.people.lockout.account_named"
AXES_LOCKOUT_TEMPLATE = "accounts/locked.html"
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_ENABLE_ADMIN = False
AXES_DISABLE_ACCESS_LOG = True
PASSWORD_RESET_TIMEOUT = 24 * 3600
LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "projects"
LOGOUT_REDIRECT_URL = "login"
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "img-src": ["'self'", "data:"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
        "object-src": ["'none'"],
    }
}

EMAIL_HOST = os.environ.get("SOLEIRA_SMTP_HOST", "")
EMAIL_PORT = int(os.environ.get("SOLEIRA_SMTP_PORT", "587"))
EMAIL_HOST_USER = os.environ.get("SOLEIRA_SMTP_USER", "")
EMAIL_HOST_PASSWORD = os.environ.get("SOLEIRA_SMTP_PASSWORD", "")
EMAIL_USE_SSL = EMAIL_PORT == 465
EMAIL_USE_TLS = not EMAIL_USE_SSL and (EMAIL_PORT == 587 or bool(EMAIL_HOST_USER))
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = os.environ.get("SOLEIRA_MAIL_FROM") or EMAIL_HOST_USER
if EMAIL_HOST and not (PUBLIC_URL and DEFAULT_FROM_EMAIL):
    raise ImproperlyConfigured("SOLEIRA_SMTP_HOST needs SOLEIRA_PUBLIC_URL and SOLEIRA_MAIL_FROM.")

LANGUAGE_CODE = "pt-br"
LANGUAGES = [("pt-br", "Português"), ("en", "English")]
FORMAT_MODULE_PATH = "config.formats"
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LANGUAGE_COOKIE_SAMESITE = "Lax"
LOCALE_PATHS = [ASSETS_DIR / "locale"]
TIME_ZONE = os.environ.get("SOLEIRA_TIME_ZONE", "America/Sao_Paulo")

# Static files are served from where they lie, so there is no collection step.
STATIC_URL = "static/"
STATICFILES_DIRS = [ASSETS_DIR / "static", ("fonts", TEXT_FONTS_DIR), ("fonts", MATH_FONT.parent)]
WHITENOISE_USE_FINDERS = True

LOGGING: dict[str, Any] = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "line": {
            "class": "config.logs.WithoutSecrets",
            "format": "%(asctime)s %(levelname)s [%(process)d] %(name)s: %(message)s",
        }
    },
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "line"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        "matplotlib": {"level": "ERROR"},
        "pypdf": {"level": "CRITICAL"},
    },
}
LOGGING["loggers"]["soleira"] = {"level": os.environ.get("SOLEIRA_LOG_LEVEL", "WARNING").upper()}
