package exercises

// kinds lists every kind of question, in the order of the course.
// Each pin is a hash of some of its questions, which a test works out: a released id must keep its question.
var kinds = []Kind{
	enabledKind.pinned("d1207b8e"),
	configurationKind.pinned("ee926dd4"),
	steerKind.pinned("fe9af62e"),
	initiatorsKind.pinned("5fcc1fc1"),
	synchronousKind.pinned("06524503"),

	happensBeforeKind.pinned("f82fb63c"),
	chainKind.pinned("54d3edc6"),
	pastKind.pinned("7648bd07"),
	futureKind.pinned("d63899ad"),

	concurrencyKind.pinned("28a1b904"),
	concurrentTripleKind.pinned("034e5841"),
	shuffleKind.pinned("48da7354"),
	reorderKind.pinned("0d868b38"),
	countOrdersKind.pinned("3a244a7e"),

	conflictsKind.pinned("1e6c1444"),
	sharedMemoryKind.pinned("6d133b00"),

	lamportKind.pinned("3215c925"),
	lamportStepKind.pinned("4859bf90"),
	longestChainKind.pinned("dab5b25b"),
	lamportConverseKind.pinned("c0b5ad13"),
	lamportConcludeKind.pinned("0c96c2fe"),
	lamportGapKind.pinned("dc9e4b9c"),

	equalStampsKind.pinned("c2db62dc"),
	timestampOrderKind.pinned("7edd2fb1"),

	vectorKind.pinned("4bd10934"),
	vectorStepKind.pinned("fa001919"),
	vectorPastKind.pinned("46ca6815"),
	vectorImpossibleKind.pinned("bb0ec361"),

	vectorCompareKind.pinned("c52378fa"),
	vectorShortcutKind.pinned("387b7079"),
	vectorMessagesKind.pinned("6dff598b"),
	vectorProofKind.pinned("39be276f"),

	directKind.pinned("c557662b"),
	directTestKind.pinned("c241d1f5"),
	indirectPairKind.pinned("5e08dd57"),

	sizePairKind.pinned("a55ad4e0"),
	shortVectorKind.pinned("eef89747"),
	sizeProofKind.pinned("1896c448"),

	fifoHoldKind.pinned("1b7089d1"),
	fifoBufferKind.pinned("d936ffdc"),
	fifoOrderKind.pinned("88810eef"),

	flushAllowedKind.pinned("7f73d839"),
	flushPredecessorsKind.pinned("2ac92f77"),
	flushStampKind.pinned("a2c084f2"),
	flushOrderKind.pinned("d831b33b"),

	channelOrdersKind.pinned("a2044647"),
	bssStampKind.pinned("d9fec9a2"),
	bssHoldKind.pinned("36b0b741"),
	bssOrderKind.pinned("8c0f817d"),

	sesStampKind.pinned("0a00cf45"),
	sesHoldKind.pinned("0a002f9a"),
	sesOrderKind.pinned("4c931920"),
	causalCostKind.pinned("b0d4f7c6"),

	broadcastFaultKind.pinned("92ce763e"),
	broadcastOrdersKind.pinned("70883fe8"),
	fifoBroadcastOrderKind.pinned("a8c813e9"),

	sequencerHoldKind.pinned("a6e55b8a"),
	sequencerOrderKind.pinned("b07592c6"),

	symmetricTimesKind.pinned("19369f05"),
	symmetricWaitsKind.pinned("e6e705da"),
	symmetricPendingKind.pinned("e0aab36f"),
	symmetricOrderKind.pinned("539116b0"),
	symmetricProofKind.pinned("2468d35a"),

	causalStampKind.pinned("b66b7bb8"),
	causalHoldKind.pinned("49213306"),
	causalOrderKind.pinned("5108c5e9"),

	whoDeliversKind.pinned("a6998e91"),

	cutKind.pinned("b6753b9b"),
	orphansKind.pinned("0f9b3d37"),
	inTransitKind.pinned("b7698a49"),
	cutGoalKind.pinned("73bb157e"),
	cutVectorsKind.pinned("878b9a77"),

	latestCutKind.pinned("d02d151a"),
	countCutsKind.pinned("6a7f7fd5"),

	naiveTotalKind.pinned("6df46c41"),

	snapshotStatesKind.pinned("bb0e0ff5"),
	snapshotChannelsKind.pinned("1f61b747"),

	foolDetectorKind.pinned("2f036017"),
	stableSnapshotKind.pinned("e344458d"),
	possiblyKind.pinned("88425258"),
	definitelyKind.pinned("2d35ae00"),

	skewKind.pinned("4e3aaade"),
	driftLimitKind.pinned("c49879de"),
	resyncKind.pinned("8aaec20e"),
	earlyReceiveKind.pinned("24bc9359"),

	cristianOwnKind.pinned("86ffe6e9"),
	cristianSampleKind.pinned("d3940265"),
	cristianKind.pinned("02cd51e6"),
	cristianTargetKind.pinned("0a68777f"),
	cristianFourKind.pinned("0c7ecab9"),
	cristianWorstKind.pinned("9c08aa81"),

	berkeleyKind.pinned("8d17af61"),
	berkeleyPollKind.pinned("b1cdbbcc"),
	berkeleyLiarKind.pinned("737b04fd"),

	ntpKind.pinned("45c95bfc"),
	ntpBoundsKind.pinned("14f1c67b"),
	ntpFoolKind.pinned("4901e234"),

	shiftFarKind.pinned("cad7b278"),
	shiftDelaysKind.pinned("66d1da27"),
	shiftAdmissibleKind.pinned("5683e7e6"),
	assumedDelayKind.pinned("00c843bd"),

	centralWorstKind.pinned("52440e48"),
	averagingKind.pinned("4b7704f8"),
	averagingWorstKind.pinned("74dd4e1c"),
	averagingBoundKind.pinned("d74899a5"),
	skewProofKind.pinned("432d3c1c"),

	safetyLivenessKind.pinned("8f06af5b"),
	badPrefixKind.pinned("ce31b1a7"),
	invariantKind.pinned("c4049ab0"),

	costKind.pinned("b6db07f8"),
	growthKind.pinned("014bf6b2"),
	worstAverageKind.pinned("0ff59cbd"),
}

func (k Kind) pinned(pin string) Kind {
	k.pin = pin
	return k
}
