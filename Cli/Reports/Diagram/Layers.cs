namespace Sojourn.Cli;

/// <summary>
/// Lays a directed graph out in rows, after Sugiyama, Tagawa and Toda. Nodes take the even rows. An edge has a place of its
/// own in each row that it crosses, so it never runs through a node, and its label never covers another.
/// </summary>
internal sealed class Layers
{
    private const int Sweeps = 4;

    private readonly List<List<Place>> _rows;

    /// <param name="widths">Each node's width. The first node goes at the top, and the last at the bottom.</param>
    /// <param name="edges">Each edge's two ends, which differ, and the width of its label.</param>
    public Layers(IReadOnlyList<double> widths, IReadOnlyList<(int From, int To, double Width)> edges)
    {
        var ranks = Ranks(widths.Count, [.. edges.Select(edge => (edge.From, edge.To))]);
        Nodes = [.. widths.Select((width, node) => new Place(2 * ranks[node], width))];
        Paths = [.. edges.Select(edge => PathOf(Nodes[edge.From], Nodes[edge.To], edge.Width))];
        var places = Nodes.Union(Paths.SelectMany(path => path)).ToList();
        _rows = [.. places.GroupBy(place => place.Row).OrderBy(row => row.Key).Select(row => row.ToList())];
        Width = _rows.Max(row => row.Sum(place => place.Width));
        _rows.ForEach(row => Arrange(row, _ => Width / 2));
        var links = Paths.SelectMany(path => path.Zip(path.Skip(1)))
            .SelectMany(link => new[] { link, (link.Second, link.First) })
            .ToLookup(link => link.Item1, link => link.Item2);
        for (var sweep = 0; sweep <= 2 * Sweeps; sweep++)
        {
            var down = sweep % 2 == 0;
            foreach (var row in down ? _rows : _rows.AsEnumerable().Reverse())
            {
                Arrange(row, place =>
                    Middle(links[place].Where(other => other.Row < place.Row == down).DefaultIfEmpty(place)));
            }
        }

        var left = places.Min(place => place.X - place.Width / 2);
        places.ForEach(place => place.X -= left);
        Width = places.Max(place => place.X + place.Width / 2);

        static double Middle(IEnumerable<Place> some) => some.Average(place => place.X);
    }

    public IReadOnlyList<Place> Nodes { get; }

    /// <summary>For each edge, its places from start to end. The second has room for the label.</summary>
    public IReadOnlyList<Place[]> Paths { get; }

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

    private static Place[] PathOf(Place from, Place to, double labelWidth)
    {
        var (step, between) = (Math.Sign(to.Row - from.Row), Math.Abs(to.Row - from.Row) - 1);
        var passed = Enumerable.Range(1, between)
            .Select(index => new Place(from.Row + step * index, index == 1 ? labelWidth : 24));
        return [from, .. passed, to];
    }

    /// <summary>
    /// Puts each place as near to where it would like to be as its neighbours allow: those that collide move as one.
    /// </summary>
    private static void Arrange(List<Place> row, Func<Place, double> wish)
    {
        var groups = new List<(List<Place> Places, double Left)>();
        var wishes = row.Select(place => (Place: place, X: wish(place))).OrderBy(each => (each.X, each.Place.X)).ToList();
        foreach (var (place, x) in wishes)
        {
            var (places, left) = (new List<Place> { place }, x - place.Width / 2);
            while (groups is [.., var last] && last.Places.Sum(each => each.Width) is var width && last.Left + width > left)
            {
                left = double.Lerp(last.Left, left - width, (double)places.Count / (places.Count + last.Places.Count));
                places.InsertRange(0, last.Places);
                groups.RemoveAt(groups.Count - 1);
            }

            groups.Add((places, left));
        }

        foreach (var (places, start) in groups)
        {
            foreach (var (index, place) in places.Index())
                place.X = start + places.Take(index).Sum(each => each.Width) + place.Width / 2;
        }
    }

    /// <summary>The room of a node or of a passing edge in one row.</summary>
    internal sealed class Place(int row, double width)
    {
        public int Row => row;

        public double Width => width;

        /// <summary>Its centre.</summary>
        public double X { get; set; }
    }
}
