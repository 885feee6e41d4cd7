namespace Sojourn.Models;

internal sealed class ShortestQueue() : RoutingPolicy("shortest-queue")
{
    public override int Choose(RoutingChoice choice)
    {
        var (best, fewest, ties) = (0, int.MaxValue, 0);
        for (var index = 0; index < choice.Count; index++)
        {
            var present = choice.Present(index);
            if (present < fewest)
                (best, fewest, ties) = (index, present, 1);
            else if (present == fewest && choice.Random.Index(++ties) == 0)
                best = index;
        }

        return best;
    }
}
