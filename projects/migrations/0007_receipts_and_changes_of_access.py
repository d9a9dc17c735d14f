import django.db.models.deletion
from django.apps.registry import Apps
from django.conf import settings
from django.db import migrations, models


def find_who_invited(apps: Apps, schema_editor: object) -> None:
    """From the audit trail, which has an event for each invitation."""
    events = apps.get_model("projects", "Event").objects.filter(action="invited").order_by("pk")
    for invitation in apps.get_model("projects", "Invitation").objects.all():
        event = events.filter(organisation=invitation.organisation_id, what=invitation.email).last()
        if event:
            invitation.invited_by_id = event.actor_id
            invitation.save(update_fields=["invited_by"])


class Migration(migrations.Migration):
    dependencies = [
        ("projects", "0006_mail_and_renamed_subjects"),
    ]

    operations = [
        migrations.AddField(
            model_name="invitation",
            name="invited_by",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="invitations_made",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddField(
            model_name="user",
            name="access_version",
            field=models.PositiveIntegerField(default=0, editable=False),
        ),
        migrations.AddField(
            model_name="user",
            name="sign_in_version",
            field=models.PositiveIntegerField(default=0, editable=False),
        ),
        migrations.CreateModel(
            name="Receipt",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=64)),
                ("fingerprint", models.CharField(max_length=64, unique=True)),
                ("is_done", models.BooleanField(default=False)),
                ("location", models.TextField(blank=True)),
                ("at", models.DateTimeField(auto_now_add=True)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="receipts",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.RunPython(find_who_invited, migrations.RunPython.noop),
    ]
