from django.contrib import admin
from django.urls import include, path

admin.autodiscover()
urlpatterns = [path("admin/", admin.site.urls), path("", include("projects.urls"))]
handler500 = "projects.operations.limits.server_error"
