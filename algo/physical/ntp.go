package physical

import (
	"fmt"

	"dslab/algo/exact"
)

// An Exchange is the four timestamps of a request and its reply.
// T1 and T4 are the client's, as it sends and receives. T2 and T3 are the server's.
type Exchange struct {
	T1, T2, T3, T4 exact.Number
}

// Ask plays an exchange from real time 0: the request takes out, the server thinks, and the reply takes back.
func Ask(client, server Clock, out, thinking, back exact.Number) Exchange {
	replied := out.Plus(thinking)
	return Exchange{client.Read(exact.Number{}), server.Read(out), server.Read(replied), client.Read(replied.Plus(back))}
}

// Delay is the time that the two messages took together. Each difference is read
// off one clock, so the offset between the clocks drops out.
func (e Exchange) Delay() exact.Number { return e.T4.Minus(e.T1).Minus(e.T3.Minus(e.T2)) }

// NTP estimates how far the server's clock is ahead of the client's (Mills, 1991).
// T2 − T1 is the offset plus the way out, and T3 − T4 is the offset less the way back.
// Their mean is right if both ways took equally long.
func (e Exchange) NTP() (Estimate, error) {
	switch {
	case e.T3.Compare(e.T2) < 0:
		return Estimate{}, fmt.Errorf("T3 is before T2: the server cannot reply before the request arrives")
	case e.Delay().Sign() < 0:
		return Estimate{}, fmt.Errorf("the round trip is negative: T4 - T1 is less than the server's T3 - T2")
	}
	return Estimate{Value: e.T2.Minus(e.T1).Plus(e.T3.Minus(e.T4)).Half(), Error: e.Delay().Half()}, nil
}

// Sample gives the exchange as Cristian's method takes it, without the server's thinking time.
func (e Exchange) Sample() Sample { return Sample{RoundTrip: e.Delay(), Server: e.T3} }
