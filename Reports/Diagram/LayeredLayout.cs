namespace Sojourn.Reports;

/// <summary>
/// Lays a directed graph out in rows, after Sugiyama, Tagawa and Toda. Nodes take the even rows. An edge has a slot of its
/// own in each row that it crosses, so it never runs through a node, and its label never covers another.
/// </summary>
internal sealed class LayeredLayout
{
    private const int Sweeps = 4;

    private readonly List<List<Slot>> _rows;

    /// <param name="widths">Each node's width. The first node goes at the top, and the last at the bottom.</param>
    /// <param name="edges">Each edge's two ends, which differ, and the width of its label.</param>
    public LayeredLayout(IReadOnlyList<double> widths, IReadOnlyList<(int From, int To, double Width)> edges)
    {
        var ranks = Ranks(widths.Count, [.. edges.Select(edge => (edge.From, edge.To))]);
        Nodes = [.. widths.Select((width, node) => new Slot(2 * ranks[node], width))];
        Paths = [.. edges.Select(edge => PathOf(Nodes[edge.From], Nodes[edge.To], edge.Width))];
        var slots = Nodes.Union(Paths.SelectMany(path => path)).ToList();
        _rows = [.. slots.GroupBy(slot => slot.Row).OrderBy(row => row.Key).Select(row => row.ToList())];
        Width = _rows.Max(row => row.Sum(slot => slot.Width));
        _rows.ForEach(row => Arrange(row, _ => Width / 2));
        var links = Paths.SelectMany(path => path.Zip(path.Skip(1)))
            .SelectMany(link => new[] { link, (link.Second, link.First) })
            .ToLookup(link => link.Item1, link => link.Item2);
        for (var sweep = 0; sweep <= 2 * Sweeps; sweep++)
        {
            var down = sweep % 2 == 0;
            foreach (var row in down ? _rows : _rows.AsEnumerable().Reverse())
                Arrange(row, slot => Barycentre(slot, down));
        }

        var left = slots.Min(slot => slot.X - slot.Width / 2);
        slots.ForEach(slot => slot.X -= left);
        Width = slots.Max(slot => slot.X + slot.Width / 2);

        double Barycentre(Slot slot, bool down) =>
            links[slot].Where(other => other.Row < slot.Row == down).DefaultIfEmpty(slot).Average(other => other.X);
    }

    public IReadOnlyList<Slot> Nodes { get; }

    /// <summary>For each edge, its slots from start to end. The second has room for the label.</summary>
    public IReadOnlyList<Slot[]> Paths { get; }

    public double Width { get; }

    /// <summary>The longest path to each node, without the edges that close a cycle.</summary>
    private static int[] Ranks(int count, List<(int From, int To)> edges)
    {
        var (seen, order, ranks) = (new bool[count], new List<int>(), new int[count]);
        for (var node = 0; node < count; node++)
            Visit(node);
        foreach (var node in order)
        {
            foreach (var (_, to) in edges.Where(edge => edge.From == node && order.IndexOf(edge.To) > order.IndexOf(node)))
                ranks[to] = Math.Max(ranks[to], ranks[node] + 1);
        }

        if (edges.Exists(edge => edge.To == count - 1))
            ranks[^1] = ranks[..^1].Max() + 1;
        return ranks;

        void Visit(int node)
        {
            if (seen[node])
                return;
            seen[node] = true;
            edges.FindAll(edge => edge.From == node).ForEach(edge => Visit(edge.To));
            order.Insert(0, node);
        }
    }

    private static Slot[] PathOf(Slot from, Slot to, double labelWidth)
    {
        var (step, between) = (Math.Sign(to.Row - from.Row), Math.Abs(to.Row - from.Row) - 1);
        var passed = Enumerable.Range(1, between)
            .Select(index => new Slot(from.Row + step * index, index == 1 ? labelWidth : 24));
        return [from, .. passed, to];
    }

    /// <summary>Puts each slot as near its target as it can be. Slots that overlap are merged and move together.</summary>
    private static void Arrange(List<Slot> row, Func<Slot, double> target)
    {
        var groups = new List<(List<Slot> Slots, double Left)>();
        var targets = row.Select(slot => (Slot: slot, X: target(slot))).OrderBy(each => (each.X, each.Slot.X)).ToList();
        foreach (var (slot, x) in targets)
        {
            var (slots, left) = (new List<Slot> { slot }, x - slot.Width / 2);
            while (groups is [.., var last] && last.Slots.Sum(each => each.Width) is var width && last.Left + width > left)
            {
                left = double.Lerp(last.Left, left - width, (double)slots.Count / (slots.Count + last.Slots.Count));
                slots.InsertRange(0, last.Slots);
                groups.RemoveAt(groups.Count - 1);
            }

            groups.Add((slots, left));
        }

        foreach (var (slots, start) in groups)
        {
            foreach (var (index, slot) in slots.Index())
                slot.X = start + slots.Take(index).Sum(each => each.Width) + slot.Width / 2;
        }
    }
}

/// <summary>The space that a node, or an edge that passes through, takes in one row.</summary>
internal sealed class Slot(int row, double width)
{
    public int Row => row;

    public double Width => width;

    /// <summary>Its centre.</summary>
    public double X { get; set; }
}
