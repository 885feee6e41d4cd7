namespace Sojourn.Reports;

/// <summary>Rows of cells, under optional headings.</summary>
internal sealed class Table(params IReadOnlyList<Column> columns)
{
    public IReadOnlyList<Column> Columns => columns;

    public List<Entry> Entries { get; } = [];

    public void Add(params IEnumerable<Cell> cells) =>
        Entries.Add(new([.. cells.Select(cell => cell with { Text = PlainText.Visible(cell.Text) })], null));

    /// <summary>Adds a line that names the rows after it.</summary>
    public void Heading(string text) => Entries.Add(new([], text));

    /// <summary>A row of cells, or a heading. Cells missing from its end are empty.</summary>
    internal sealed record Entry(Cell[] Cells, string? Heading)
    {
        public Cell this[int column] => Cells.ElementAtOrDefault(column) ?? "";
    }
}

/// <summary>A column of text, aligned left, or of numbers, aligned right. A string converts to a text column.</summary>
internal sealed record Column(string Title, bool IsNumeric = false)
{
    public static implicit operator Column(string title) => new(title);

    public static Column Numbers(string title) => new(title, IsNumeric: true);
}
