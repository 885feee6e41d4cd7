using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

public sealed partial class Store<T>
{
    private sealed class PutRequest : Request
    {
        public T Item { get; set; } = default!;

        public double Joined { get; private set; }

        private Store<T> Store => Unsafe.As<Store<T>>(Pool!.Owner!);

        // It completes first, so that a get in the same any-of is withdrawn and cannot take the item.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Deliver()
        {
            Complete();
            Store.Offer(Item);
        }

        public override string ToString() => $"room in \"{Store.Name}\"";

        protected override void Ask()
        {
            var store = Store;
            if (store.HasRoom)
            {
                store.PutQueue.PassThrough();
                Deliver();
            }
            else
            {
                Joined = store.PutQueue.Join(this);
            }
        }

        protected override void Leave() => Store.PutQueue.Remove(Joined, isServed: false);
    }

    private sealed class GetRequest : Request<T>
    {
        private bool _mustReturnItem;

        public Func<T, bool>? Filter { get; set; }

        public T Item { get; set; } = default!;

        public double Joined { get; private set; }

        private Store<T> Store => Unsafe.As<Store<T>>(Pool!.Owner!);

        public bool Accepts(T item) => Filter is null || Filter(item);

        public void LeaveServed()
        {
            Version++;
            Store.GetQueue.Remove(Joined, isServed: true);
        }

        public override T Take()
        {
            Recycle();
            return Item;
        }

        // The item goes back even over the capacity, so that nothing is lost.
        public override void Settle()
        {
            if (!_mustReturnItem)
                return;
            _mustReturnItem = false;
            Store.Offer(Item, isReturned: true);
        }

        public override string ToString() => $"{(Filter is null ? "an" : "a matching")} item in \"{Store.Name}\"";

        protected override void Ask()
        {
            var store = Store;
            if (store.TryTake(Filter, out var item))
            {
                Item = item;
                Complete();
                store.AdmitPuts();
            }
            else
            {
                Joined = store.GetQueue.Join(this);
            }
        }

        protected override void Leave() => Store.GetQueue.Remove(Joined, isServed: false);

        protected override void Undo() => _mustReturnItem = true;
    }
}
