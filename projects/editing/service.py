"""Carry out a command once, in one transaction, and keep what it takes to undo it."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction

from hydraulics.core.text import _
from projects.editing import journal
from projects.editing.commands import (
    Command,
    Edit,
    Envelope,
    Import,
    Question,
    RefusedError,
    Renumber,
    Reverse,
)
from projects.editing.edits import apply_edit, refuse_too_many_rows
from projects.editing.imports import apply_import
from projects.editing.receipts import Receipt, receipt_of
from projects.editing.renumbering import Numbering, renumber, usual_numbering
from projects.editing.reversing import reverse
from projects.editing.working import CANNOT_REVERSE, WorkingNetwork
from projects.models import NetworkCommand, Unit, User


def perform(
    unit: Unit,
    user: User,
    command: Command,
    envelope: Envelope | None = None,
    *,
    all_or_none: bool = False,
) -> Receipt:
    """Raises `RefusedError` if none of it can be done, or with `all_or_none` if any part cannot."""
    envelope = envelope or Envelope()
    done_before = unit.commands.filter(key=envelope.key).values_list("receipt", flat=True)
    numbering = None
    # What takes long is done before the lock is taken.
    if isinstance(command, Edit):
        refuse_too_many_rows(command)
    elif isinstance(command, Renumber) and not done_before.exists():
        numbering = usual_numbering(unit)
    with transaction.atomic():
        unit.project.touch()
        receipt: Receipt | None = done_before.first()
        if receipt is not None:
            transaction.set_rollback(True)
            return receipt
        unit.refresh_from_db()
        network = WorkingNetwork(unit)
        questions = _apply(network, user, command, envelope, numbering)
        if questions and all_or_none:
            raise RefusedError(*questions)
        change = network.save(user)
        receipt = receipt_of(change, network.created, questions)
        journal.record(unit, user, envelope, command, change, receipt)
    return receipt


def import_rows(unit: Unit, data: Mapping[str, Any], user: User, *, replace: bool) -> None:
    """Raises `InputError` if the rows to add clash with those that are there."""
    perform(unit, user, Import(dict(data), replace))


def _apply(
    network: WorkingNetwork,
    user: User,
    command: Command,
    envelope: Envelope,
    numbering: Numbering | None,
) -> list[Question]:
    match command:
        case Edit():
            return apply_edit(network, command, user, envelope.page)
        case Reverse():
            if (change := journal.change_to_reverse(network.unit, user, command.of)) is None:
                raise RefusedError(CANNOT_REVERSE)
            return reverse(network, change)
        case Import():
            apply_import(network, command)
        case Renumber():
            if numbering is None or numbering.version != NetworkCommand.last_number(network.unit):
                text = _("The network changed while it was being numbered. Renumber it again.")
                raise RefusedError(Question(text))
            renumber(network, numbering)
    return []
