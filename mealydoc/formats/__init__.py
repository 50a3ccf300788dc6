"""Files, links, and where the parts of a diagram go.

In reading order: registry, reading, writing, decoding, detection, json_format, dot, dot_syntax,
dot_labels, gap, wreath, kiss, jflap, arrows, state_tables, cells, grids, headings, column_roles,
table_transitions, names, sketch, builder, misreadings, latex, links, layout.
"""
