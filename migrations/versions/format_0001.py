"""The tables of a catalogue. Their comments come from the models, with the views and macros."""

from itertools import product

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

LABELS = [",".join(names) for names in product(("e", "12", "13", "23", "123", "132"), repeat=3)]


def upgrade() -> None:
    op.create_table(
        "build_info",
        sa.Column("seed", sa.ARRAY(sa.BigInteger), nullable=False),
        sa.Column("depth", sa.Integer, nullable=False),
        sa.Column("levels", sa.Integer, nullable=False),
        sa.Column("version", sa.String, primary_key=True),
    )
    op.create_table(
        "claims",
        sa.Column("claim", sa.String, primary_key=True),
        sa.Column("claim_number", sa.Integer, nullable=False),
        sa.Column("section", sa.String, nullable=False),
        sa.Column("statement", sa.String, nullable=False),
        sa.Column("verdict", sa.String, nullable=False),
        sa.Column("evidence", sa.String, nullable=False),
    )
    op.create_table(
        "extreme_words",
        sa.Column("tree_map", sa.String, nullable=False),
        sa.Column("statistic", sa.String, nullable=False),
        sa.Column("level", sa.Integer, nullable=False),
        sa.Column("word", sa.String, nullable=False),
    )
    op.create_table(
        "maps",
        sa.Column("map", sa.String, primary_key=True),
        sa.Column("map_number", sa.Integer, nullable=False),
        sa.Column("name", sa.String),
        sa.Column("sigma", sa.String, nullable=False),
        sa.Column("tau0", sa.String, nullable=False),
        sa.Column("tau1", sa.String, nullable=False),
        sa.Column("f0", sa.ARRAY(sa.Integer, dimensions=2), nullable=False),
        sa.Column("f1", sa.ARRAY(sa.Integer, dimensions=2), nullable=False),
        sa.Column("f0_action", sa.String, nullable=False),
        sa.Column("f1_action", sa.String, nullable=False),
        sa.Column("kappa_class", sa.String, nullable=False),
        sa.Column("kappa", sa.String, nullable=False),
        sa.Column("tree_map", sa.String, nullable=False),
        sa.Column("swapped", sa.Boolean, nullable=False),
    )
    op.create_table(
        "oeis_entries",
        sa.Column("a_number", sa.String, primary_key=True),
        sa.Column("name", sa.String),
        sa.Column("first_index", sa.Integer),
        sa.Column("first_terms", sa.ARRAY(sa.String), nullable=False),
        sa.Column("source", sa.String, nullable=False),
    )
    op.create_table(
        "sequence_terms",
        sa.Column("sequence", sa.String, nullable=False),
        sa.Column("n", sa.Integer, nullable=False),
        sa.Column("value", sa.String, nullable=False),
        sa.Column("value_int", sa.BigInteger),
    )
    op.create_table(
        "statistics",
        sa.Column("statistic", sa.String, primary_key=True),
        sa.Column("meaning", sa.String, nullable=False),
        sa.Column("reach", sa.String, nullable=False),
        sa.Column("is_symmetric", sa.Boolean, nullable=False),
    )
    op.create_table(
        "terms",
        sa.Column("map", sa.Enum(*LABELS, name="trip_map"), nullable=False),
        sa.Column("level", sa.Integer, nullable=False),
        sa.Column("n", sa.BigInteger, nullable=False),
        sa.Column("x", sa.BigInteger, nullable=False),
        sa.Column("y", sa.BigInteger, nullable=False),
        sa.Column("z", sa.BigInteger, nullable=False),
    )
    op.create_table(
        "classes",
        sa.Column("relation", sa.String, primary_key=True),
        sa.Column("class_label", sa.String, sa.ForeignKey("maps.map"), nullable=False),
        sa.Column("map", sa.String, sa.ForeignKey("maps.map"), primary_key=True),
        sa.Column("witness", sa.String),
    )
    op.create_table(
        "forbidden_triples",
        sa.Column("map", sa.String, sa.ForeignKey("maps.map"), primary_key=True),
        sa.Column("x", sa.Integer, primary_key=True),
        sa.Column("y", sa.Integer, primary_key=True),
        sa.Column("z", sa.Integer, primary_key=True),
        sa.Column("potential", sa.Boolean, nullable=False),
    )
    op.create_table(
        "general_sums",
        sa.Column("map", sa.String, sa.ForeignKey("maps.map"), primary_key=True),
        sa.Column("weight", sa.String, primary_key=True),
        sa.Column("signature", sa.ARRAY(sa.String), nullable=False),
        sa.Column("first_terms", sa.ARRAY(sa.String), nullable=False),
        sa.Column("closed_form", sa.String, nullable=False),
        sa.Column("closed_form_from", sa.Integer, nullable=False),
    )
    op.create_table(
        "level_stats",
        sa.Column("map", sa.String, sa.ForeignKey("maps.map"), primary_key=True),
        sa.Column("level", sa.Integer, primary_key=True),
        sa.Column("size", sa.BigInteger, nullable=False),
        sa.Column("min_entry", sa.BigInteger, nullable=False),
        sa.Column("max_entry", sa.BigInteger, nullable=False),
        sa.Column("sum_entries", sa.BigInteger, nullable=False),
        sa.Column("sum_x", sa.BigInteger, nullable=False),
        sa.Column("sum_y", sa.BigInteger, nullable=False),
        sa.Column("sum_z", sa.BigInteger, nullable=False),
        sa.Column("mean", sa.Double, nullable=False),
        sa.Column("variance", sa.Double, nullable=False),
        sa.Column("exact_mean", sa.String, nullable=False),
        sa.Column("exact_variance", sa.String, nullable=False),
        sa.Column("distinct_triples", sa.BigInteger, nullable=False),
        sa.Column("distinct_entries", sa.BigInteger, nullable=False),
        sa.Column("max_count", sa.BigInteger, nullable=False),
        sa.Column("max_word", sa.String, nullable=False),
        sa.Column("min_word", sa.String, nullable=False),
    )
    op.create_table(
        "occurrences",
        sa.Column("map", sa.String, sa.ForeignKey("maps.map"), primary_key=True),
        sa.Column("bound", sa.Integer, primary_key=True),
        sa.Column("occurring", sa.Integer, nullable=False),
        sa.Column("forbidden", sa.Integer, nullable=False),
    )
    op.create_table(
        "path_conditions",
        sa.Column("map", sa.String, sa.ForeignKey("maps.map"), primary_key=True),
        sa.Column("statistic", sa.String, sa.ForeignKey("statistics.statistic"), primary_key=True),
        sa.Column("path", sa.String, primary_key=True),
        sa.Column("condition", sa.String, primary_key=True),
    )
    op.create_table(
        "patterns",
        sa.Column("map", sa.String, sa.ForeignKey("maps.map"), primary_key=True),
        sa.Column("statistic", sa.String, sa.ForeignKey("statistics.statistic"), primary_key=True),
        sa.Column("modulus", sa.Integer, primary_key=True),
        sa.Column("residue", sa.Integer, primary_key=True),
        sa.Column("prefix", sa.String, nullable=False),
        sa.Column("period", sa.String, nullable=False),
        sa.Column("defects", sa.ARRAY(sa.String), nullable=False),
        sa.Column("tail", sa.String, nullable=False),
        sa.Column("coordinate", sa.String, nullable=False),
        sa.Column("from_level", sa.Integer, nullable=False),
        sa.Column("is_path", sa.Boolean, nullable=False),
        sa.Column("status", sa.String, nullable=False),
    )
    op.create_table(
        "sequences",
        sa.Column("sequence", sa.String, primary_key=True),
        sa.Column("sequence_number", sa.Integer, nullable=False),
        sa.Column("statistic", sa.String, sa.ForeignKey("statistics.statistic"), nullable=False),
        sa.Column("description", sa.String, nullable=False),
        sa.Column("first_index", sa.Integer, nullable=False),
        sa.Column("term_count", sa.Integer, nullable=False),
        sa.Column("note", sa.String, nullable=False),
    )
    op.create_table(
        "sum_limits",
        sa.Column("map", sa.String, sa.ForeignKey("maps.map"), primary_key=True),
        sa.Column("numerator", sa.String, primary_key=True),
        sa.Column("denominator", sa.String, primary_key=True),
        sa.Column("exact_limit", sa.String, nullable=False),
        sa.Column("digits", sa.String, nullable=False),
        sa.Column("alpha_polynomial", sa.String, nullable=False),
    )
    op.create_table(
        "certificates",
        sa.Column("certificate", sa.String, primary_key=True),
        sa.Column("sequence", sa.String, sa.ForeignKey("sequences.sequence")),
        sa.Column("method", sa.String, nullable=False),
        sa.Column("body", sa.String, nullable=False),
    )
    op.create_table(
        "map_sequences",
        sa.Column("map", sa.String, sa.ForeignKey("maps.map"), primary_key=True),
        sa.Column("statistic", sa.String, sa.ForeignKey("statistics.statistic"), primary_key=True),
        sa.Column("sequence", sa.String, sa.ForeignKey("sequences.sequence"), nullable=False),
    )
    op.create_table(
        "oeis_links",
        sa.Column("sequence", sa.String, sa.ForeignKey("sequences.sequence"), primary_key=True),
        sa.Column("a_number", sa.String, primary_key=True),
        sa.Column("kind", sa.String, nullable=False),
        sa.Column("shift", sa.Integer),
        sa.Column("skipped", sa.Integer),
        sa.Column("overlap", sa.Integer),
    )
    op.create_table(
        "sequence_fits",
        sa.Column("sequence", sa.String, sa.ForeignKey("sequences.sequence"), primary_key=True),
        sa.Column("modulus", sa.Integer, primary_key=True),
        sa.Column("residue", sa.Integer, primary_key=True),
        sa.Column("status", sa.String, nullable=False),
        sa.Column("signature", sa.ARRAY(sa.String)),
        sa.Column("valid_from", sa.Integer),
        sa.Column("initial_terms", sa.ARRAY(sa.String)),
        sa.Column("terms_used", sa.Integer, nullable=False),
        sa.Column("spare_terms", sa.Integer),
        sa.Column("proof", sa.String),
        sa.Column("generating_function", sa.String),
        sa.Column("characteristic_polynomial", sa.String),
        sa.Column("closed_form", sa.String),
        sa.Column("closed_form_from", sa.Integer),
        sa.Column("growth", sa.String),
        sa.Column("growth_polynomial", sa.String),
    )
    op.create_table(
        "joint_spectral_radii",
        sa.Column("map", sa.String, sa.ForeignKey("maps.map"), primary_key=True),
        sa.Column("word", sa.String, nullable=False),
        sa.Column("growth", sa.String, nullable=False),
        sa.Column("growth_polynomial", sa.String, nullable=False),
        sa.Column("certificate", sa.String, sa.ForeignKey("certificates.certificate"), nullable=False),
    )


def downgrade() -> None:
    op.drop_table("joint_spectral_radii")
    op.drop_table("sequence_fits")
    op.drop_table("oeis_links")
    op.drop_table("map_sequences")
    op.drop_table("certificates")
    op.drop_table("sum_limits")
    op.drop_table("sequences")
    op.drop_table("patterns")
    op.drop_table("path_conditions")
    op.drop_table("occurrences")
    op.drop_table("level_stats")
    op.drop_table("general_sums")
    op.drop_table("forbidden_triples")
    op.drop_table("classes")
    op.drop_table("terms")
    op.drop_table("statistics")
    op.drop_table("sequence_terms")
    op.drop_table("oeis_entries")
    op.drop_table("maps")
    op.drop_table("extreme_words")
    op.drop_table("claims")
    op.drop_table("build_info")
    op.execute("DROP TYPE IF EXISTS trip_map")
